import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bug, clean, cleanStore, lookup, ruleId, store, UserProject } from '../support/user-project.js';
import { Editor } from './editor.js';

describe('the language server', () => {
  test('forgets unsaved text when its document closes', async () => {
    const project = UserProject.linked({ 'store.js': cleanStore, 'main.js': lookup });
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(project.uri('store.js'), store);
    await editor.open(project.uri('main.js'));
    await editor.diagnostics(project.uri('main.js'), 1);

    await editor.close(project.uri('store.js'));
    expect(await editor.diagnostics(project.uri('main.js'), 0)).toEqual([]);
    expect(await editor.diagnostics(project.uri('store.js'))).toEqual([]);
  });

  test('follows the changes on disk that the editor reports', async () => {
    const project = UserProject.linked({ 'store.js': cleanStore, 'main.js': lookup });
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(project.uri('main.js'));
    await editor.diagnostics(project.uri('main.js'), 0);
    expect(editor.registrations).toContain('workspace/didChangeWatchedFiles');

    project.write('store.js', store);
    const changes = [{ uri: project.uri('store.js'), type: 2 }];
    await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
    expect(await editor.diagnostics(project.uri('main.js'), 1)).toMatchObject([{ code: ruleId }]);
  });

  test('watches the disk itself for an editor that does not', async () => {
    const project = UserProject.linked({ 'main.js': lookup.replace('./', './lib/deep/') });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')], {});
    await editor.open(uri);
    await editor.diagnostics(uri, 0);

    project.write('lib/deep/store.js', store);
    await editor.diagnostics(uri, 1);
    fs.renameSync(project.path('lib'), project.path('old'));
    await editor.diagnostics(uri, 0);
    project.write('lib/deep/store.js', store);
    await editor.diagnostics(uri, 1);
    project.write('lib/deep/store.js', cleanStore);
    expect(await editor.diagnostics(uri, 0)).toEqual([]);
  });

  test('follows the baseline, a component and .gitattributes on disk', async () => {
    const project = UserProject.linked({ 'main.js': lookup.replace('store.js', 'Store.svelte') });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')], {});
    await editor.open(uri);
    await editor.diagnostics(uri, 0);

    project.write('Store.svelte', `<script module>\n${store}</script>\n`);
    await editor.diagnostics(uri, 1);
    project.write('eslint-suppressions.json', JSON.stringify({ 'main.js': { [ruleId]: { count: 1 } } }));
    await editor.diagnostics(uri, 0);
    project.write('eslint-suppressions.json', '{}');
    await editor.diagnostics(uri, 1);
    project.write('.gitattributes', 'main.js linguist-generated\n');
    expect(await editor.diagnostics(uri, 0)).toEqual([]);
  });

  test('skips the versions that newer edits have superseded', async () => {
    const project = UserProject.linked({ 'main.js': clean });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);
    await editor.diagnostics(uri);

    // A stopped server finds the whole burst waiting, as a busy one would.
    editor.process.kill('SIGSTOP');
    for (let edit = 0; edit < 50; edit++) await editor.edit(uri, `${bug}// ${String(edit)}\n`);
    editor.process.kill('SIGCONT');

    await editor.diagnostics(uri, 1);
    expect(editor.published.map(({ version }) => version)).toEqual([1, 51]);
  });

  test('gives each workspace folder its own settings, also one added later', async () => {
    const warned = UserProject.linked({ 'package.json': JSON.stringify({ hashset: { rules: { [ruleId]: 'warn' } } }) });
    const plain = UserProject.linked();
    const editor = await new Editor().initialize([warned.uri('.')]);
    await editor.open(warned.uri('a.js'), bug);
    const event = { added: [{ uri: plain.uri('.'), name: 'plain' }], removed: [] };
    await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    await editor.open(plain.uri('a.js'), bug);

    expect(await editor.diagnostics(warned.uri('a.js'))).toMatchObject([{ severity: 2 }]);
    expect(await editor.diagnostics(plain.uri('a.js'))).toMatchObject([{ severity: 1 }]);
  });

  test('lints stray and untitled files, and leaves ignored and foreign ones alone', async () => {
    const project = UserProject.linked({ '.gitignore': 'node_modules\ngenerated\n' });
    const stray = new UserProject({ 'stray.js': bug });
    const editor = await new Editor().initialize([project.uri('.')]);
    const expected = [
      [stray.uri('stray.js'), 1],
      ['untitled:Untitled-1', 1],
      [project.uri('generated/a.js'), 0],
      [project.uri('notes.md'), 0],
    ] as const;
    for (const [uri, count] of expected) {
      await editor.open(uri, `export {};\n${bug}`);
      expect(await editor.diagnostics(uri), uri).toHaveLength(count);
    }
  });

  test('names files as the editor does in a linked folder', async () => {
    const project = UserProject.linked({ 'store.js': store, 'main.js': lookup });
    const outer = new UserProject();
    outer.link('link', project.root);
    const editor = await new Editor().initialize([outer.uri('link')]);
    await editor.open(outer.uri('link/main.js'));

    const [diagnostic] = await editor.diagnostics(outer.uri('link/main.js'));
    expect(diagnostic?.relatedInformation?.[0]?.location.uri).toBe(outer.uri('link/store.js'));
  });

  test('says what is wrong with broken syntax or settings, and recovers', async () => {
    const project = UserProject.linked({ 'package.json': '{ "hashset": { "presett": "strict" } }' });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')], {});
    await editor.open(uri, bug);
    expect((await editor.diagnostics(uri))[0]?.message).toContain('presett');
    expect(await editor.actions(uri)).toEqual([]);

    project.write('package.json', '{}');
    await expect.poll(async () => (await editor.diagnostics(uri))[0]?.code, { timeout: 20_000 }).toBe(ruleId);

    await editor.edit(uri, `${bug}const = ;\n`);
    expect(await editor.diagnostics(uri)).toMatchObject([{ range: { start: { line: 3 } } }]);
    expect(await editor.actions(uri)).toEqual([]);

    await editor.edit(uri, '', { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } });
    expect(await editor.diagnostics(uri)).toMatchObject([{ code: ruleId }]);
  });

  test('tells how a collection compares its keys on hover', async () => {
    const project = UserProject.linked({ 'main.js': bug });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);

    const hover = await editor.hover(uri, { line: 0, character: 7 });
    expect(hover?.contents).toMatchObject({ kind: 'markdown' });
    expect(JSON.stringify(hover?.contents)).toContain('by reference');
    expect(JSON.stringify(hover?.contents)).toContain(`[main.js:1](${uri}#L1)`);
    expect(editor.text(uri, hover?.range)).toBe('seen');
    expect(await editor.hover(uri, { line: 2, character: 2 })).toBeNull();
  });

  test('exits when the editor goes away without a word', async () => {
    const editor = await new Editor().initialize([]);
    editor.process.stdin.end();
    expect(await editor.exitCode).toBe(1);
    expect(editor.stderr).toBe('');
  });
});
