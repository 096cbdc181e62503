import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { disableComment } from '../../src/server/disable-comment.js';
import { bug, lookup, ruleId, store, UserProject } from '../support/user-project.js';
import { Editor, takesLiterals } from './editor.js';

describe('code actions', () => {
  test('land on the right characters after emoji, U+2028, CRLF and a byte-order mark', async () => {
    const project = UserProject.linked();
    const uri = project.uri('größe.js');
    const before = `\ufeff/* 😀 \u2028 */ ${bug.replace('console', '/* 語😀 */ console').replaceAll('\n', '\r\n')}`;
    const editor = await new Editor().initialize([project.uri('.')], takesLiterals);
    await editor.open(uri, before);

    const [diagnostic] = await editor.diagnostics(uri);
    expect(diagnostic?.range.start.line).toBe(2);
    expect(editor.text(uri, diagnostic?.range)).toMatch(/^(?:seen\.has\(\{ x: 1 \}\)|\{ x: 1 \})$/);

    const [fix] = await editor.actions(uri, ['quickfix']);
    expect(Object.keys(fix?.edit?.changes ?? {})).toEqual([uri]);
    await editor.apply(fix?.edit);
    expect(await editor.diagnostics(uri)).toEqual([]);
    expect(editor.text(uri).startsWith('\ufeff')).toBe(true);
    project.write('größe.js', editor.text(uri));
    expect(project.must('node', ['größe.js'])).toBe('true\n');
  });

  test('fix the whole file as --fix does', async () => {
    const project = UserProject.linked({ 'main.js': bug + bug.replaceAll('seen', 'known') });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);

    const actions = await editor.actions(uri, ['source.fixAll']);
    expect(actions).toMatchObject([
      { kind: 'source.fixAll.hashset', edit: { documentChanges: [{ textDocument: { uri, version: 1 } }] } },
    ]);
    expect(await editor.actions(uri, ['source.fixAll']), 'an offer changes nothing').toEqual(actions);
    expect(await editor.actions(uri, ['source.fixAll.eslint', 'refactor'])).toEqual([]);

    await editor.apply(actions[0]?.edit);
    project.lint('--fix');
    expect(editor.text(uri)).toBe(project.read('main.js'));
    expect(await editor.diagnostics(uri)).toEqual([]);
  });

  test('fit a closed file that has changed unannounced, which fixAll leaves alone', async () => {
    const project = UserProject.linked({ 'store.js': store, 'main.js': lookup });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);
    expect(await editor.actions(uri, ['source.fixAll'])).toEqual([]);

    project.write('store.js', `const unrelated = 'text that moves every offset';\n${store}`);
    await editor.apply((await editor.actions(uri))[0]?.edit);
    project.write('store.js', editor.text(project.uri('store.js')));
    expect(project.must('node', ['main.js'])).toBe('true\n');
  });

  test('edit every file that creates the collection, in one step', async () => {
    const main = "import { seen as shared } from './store.js';\nconst seen = process.argv[2] ? shared : new Set();\n";
    const project = UserProject.linked({ 'store.js': store, 'main.js': bug.replace(/.*\n/, main) });
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(project.uri('main.js'));

    await editor.apply((await editor.actions(project.uri('main.js')))[0]?.edit);
    expect(await editor.diagnostics(project.uri('main.js'), 0)).toEqual([]);
    for (const name of ['main.js', 'store.js']) project.write(name, editor.text(project.uri(name)));
    expect([project.must('node', ['main.js']), project.must('node', ['main.js', 'shared'])]).toEqual([
      'true\n',
      'true\n',
    ]);
  });

  test('offer a suggestion where no fix is certain, which fixAll leaves out', async () => {
    const project = UserProject.linked({ 'main.js': bug.replace('Set', 'WeakSet') });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);
    expect(await editor.actions(uri, ['source.fixAll'])).toEqual([]);

    const actions = await editor.actions(uri);
    expect(actions.filter((action) => action.isPreferred)).toEqual([]);
    await editor.apply(actions.find(({ title }) => title.includes('HashSet'))?.edit);
    expect(editor.text(uri)).toContain('new HashSet');
    expect(await editor.diagnostics(uri)).toEqual([]);
  });

  test('silence a line, in code, in a template and in JSX', async () => {
    const project = UserProject.linked();
    const uri = project.uri('main.jsx');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri, '');
    for (const use of ['console.log(HAS);', 'console.log(`\n${HAS}`);', 'export default <p>\n  {String(HAS)}\n</p>;']) {
      await editor.edit(uri, bug.replace(/console.*/, use.replace('HAS', 'seen.has({ x: 1 })')));
      const disable = (await editor.actions(uri)).find(({ title }) => title === `Disable ${ruleId} for this line`);
      await editor.apply(disable?.edit);
      expect(await editor.diagnostics(uri), use).toEqual([]);
    }
  });
});

describe('a disable comment', () => {
  const inline = '/* eslint-disable-line r */ ';
  test.each([
    ['starts the file', 'KEY;', '// eslint-disable-next-line r\nKEY;'],
    ['keeps the indent and line end', '{\r\n\tf(KEY);}', '{\r\n\t// eslint-disable-next-line r\r\n\tf(KEY);}'],
    ['goes below a doc comment', '/** a */\nlet b = KEY;', '/** a */\n// eslint-disable-next-line r\nlet b = KEY;'],
    [
      'joins another',
      '// eslint-disable-next-line a, b/c -- why\nKEY;',
      '// eslint-disable-next-line a, b/c, r -- why\nKEY;',
    ],
    [
      'joins one in JSX',
      '<p>\n{/* eslint-disable-next-line a */}\n{KEY}</p>',
      '<p>\n{/* eslint-disable-next-line a, r */}\n{KEY}</p>',
    ],
    ['stays out of a template', '`a\nb${KEY}`', `\`a\nb\${${inline}KEY}\``],
    ['stays out of JSX text', '<p>\n  {KEY}</p>', `<p>\n  {${inline}KEY}</p>`],
    ['stays out of unindented JSX text', '<p>\n{KEY}</p>', `<p>\n{${inline}KEY}</p>`],
    ['stays out of a comment', '/* a\n*/ f(KEY);', `/* a\n*/ f(${inline}KEY);`],
    ['stays out of a doc comment', '/** a\n*/ let b = KEY;', `/** a\n*/ let b = ${inline}KEY;`],
  ])('%s', (_, before, after) => {
    const file = ts.createSourceFile('a.tsx', before, ts.ScriptTarget.Latest, true);
    const { offset, text } = disableComment(file, before.indexOf('KEY'), 'r');
    expect(before.slice(0, offset) + text + before.slice(offset)).toBe(after);
  });
});
