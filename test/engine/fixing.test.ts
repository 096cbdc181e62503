import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createRule } from '../../rules/rule.js';
import type { Codebase } from '../../src/analysis/syntax/codebase.js';
import { insert, replace, type Edit } from '../../src/fix/edit.js';
import { bug, UserProject } from '../support/user-project.js';
import { addRule } from './extra-rule.js';
import { engineIn, manifest } from './places.js';

/** Fixes the files with one more rule, which offers `editsFor` for each identifier. */
function fixWith(
  files: Record<string, string>,
  editsFor: (name: ts.Identifier, program: Codebase) => Edit[] | undefined,
) {
  addRule(
    createRule({
      name: 'rename',
      meta: {
        type: 'problem',
        docs: { description: '', recommended: 'error' },
        schema: [],
        messages: { found: 'Found.' },
      },
      create(context) {
        const visit = (node: ts.Node): void => {
          const fix = ts.isIdentifier(node) ? editsFor(node, context.analysis.codebase) : undefined;
          if (fix) context.report({ node, messageId: 'found', fix });
          ts.forEachChild(node, visit);
        };
        visit(context.file);
      },
    }),
  );
  const names = Object.keys(files);
  const project = new UserProject(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, `${text}\n${reportable}`])),
  );
  const warnings: string[] = [];
  let lints = 0;
  const results = engineIn(project, { onWarning: (warning) => warnings.push(warning) }).fixFiles(names, () => lints++);
  const outputs = results.map(({ output }) => output?.replace(`\n${reportable}`, ''));
  return {
    outputs,
    remaining: results.flatMap(({ messages }) => messages).length,
    warnings,
    passes: lints / names.length,
  };
}

/** Gets a file past the text filter. */
const reportable = 'new Set().has(1);';

test('fixes that share an edit go in together, and the shared edit once', () => {
  const fixed = fixWith({ 'a.js': ' old; old; old;' }, (name) =>
    name.text === 'old' ? [insert(name.getSourceFile(), 0, 'header;'), replace(name, 'young')] : undefined,
  );
  expect(fixed).toMatchObject({ outputs: ['header; young; young; young;'], remaining: 0, passes: 2 });
});

test('a fix that collides with another waits, whole, for the next pass', () => {
  const fixed = fixWith({ 'a.js': ' old1; old2;' }, (name) =>
    name.text.startsWith('old')
      ? [insert(name.getSourceFile(), 0, `for${name.text};`), replace(name, 'young')]
      : undefined,
  );
  expect(fixed).toMatchObject({ outputs: ['forold2;forold1; young; young;'], passes: 3 });
});

test('a report that appears only after a fix to a later file is fixed in the same run', () => {
  const fixed = fixWith({ 'a.js': "second; import './b.js';", 'b.js': 'first;' }, (name, program) => {
    const isFirstDone = program.modules().every(({ text }) => !text.startsWith('first'));
    return name.text === 'first' || (name.text === 'second' && isFirstDone) ? [replace(name, 'done')] : undefined;
  });
  expect(fixed.outputs).toEqual(["done; import './b.js';", 'done;']);
});

test("a report's edits in other files are left to those files' own reports", () => {
  const fixed = fixWith({ 'a.js': 'old;', 'b.js': 'other;' }, (name, program) => {
    const others = program.modules().filter(({ text }) => text.startsWith('other'));
    return name.text === 'old'
      ? [replace(name, 'young'), ...others.map((module) => insert(module.parse(), 0, 'x;'))]
      : undefined;
  });
  expect(fixed.outputs).toEqual(['young;', undefined]);
});

test('a fix whose result does not parse is dropped, and its report stays', () => {
  const fixed = fixWith({ 'a.js': 'old;' }, (name) => (name.text === 'old' ? [replace(name, '(')] : undefined));
  expect(fixed).toMatchObject({
    outputs: [undefined],
    remaining: 1,
    warnings: [expect.stringContaining('would not parse')],
  });
});

test('fixes that undo each other come to an end', () => {
  const opposite: Record<string, string> = { tick: 'tock', tock: 'tick' };
  const fixed = fixWith({ 'a.js': 'tick;' }, (name) =>
    opposite[name.text] ? [replace(name, opposite[name.text] ?? '')] : undefined,
  );
  expect(fixed).toMatchObject({ outputs: [undefined], remaining: 1 });
});

test('a silenced report is not fixed', () => {
  const project = new UserProject({ 'package.json': manifest, 'a.js': `/* eslint-disable */\n${bug}` });
  const [result] = engineIn(project).fixFiles(['a.js']);
  expect([result?.output, result?.suppressed.length]).toEqual([undefined, 1]);
});

test('a later pass lints only the files that imports connect with an edited one', () => {
  const project = new UserProject({
    'package.json': manifest,
    'edited.js': 'const tags = new Set(["a"]);\nexport const count = [...tags].length;',
    'importer.js': "import './edited.js';",
    'apart.js': 'export const apart = 1;',
  });
  const linted: string[] = [];
  const engine = engineIn(project);
  const results = engine.fixFiles(engine.findFiles(['.']), (file) => linted.push(path.basename(file)));
  expect(results.filter(({ output }) => output !== undefined)).toHaveLength(1);
  expect(linted).toEqual(['apart.js', 'edited.js', 'importer.js', 'edited.js', 'importer.js']);
});
