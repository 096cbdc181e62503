import { describe, expect, test } from 'vitest';
import { Command, type ApplyWorkspaceEditParams, type InitializeResult } from 'vscode-languageserver';
import { bug, UserProject } from '../support/user-project.js';
import { Editor, takesLiterals } from './editor.js';

const start = { line: 0, character: 0 };

describe('the order of messages', () => {
  test('before initialize, a request is refused and a notification is dropped', async () => {
    const project = UserProject.linked({ 'early.js': bug, 'late.js': bug });
    const editor = new Editor();
    await editor.open(project.uri('early.js'));
    await expect(editor.hover(project.uri('early.js'), start)).rejects.toMatchObject({ code: -32002 });
    await expect(editor.connection.sendRequest('shutdown')).rejects.toMatchObject({ code: -32002 });

    await editor.initialize([project.uri('.')]);
    await expect(editor.initialize([])).rejects.toMatchObject({ code: -32600 });
    await editor.open(project.uri('late.js'));
    expect(await editor.diagnostics(project.uri('late.js'))).toHaveLength(1);
    expect(editor.published.map(({ uri }) => uri)).toEqual([project.uri('late.js')]);
  });

  test('after shutdown, only exit is heard', async () => {
    const project = UserProject.linked({ 'main.js': bug });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.connection.sendRequest('shutdown');
    await editor.open(uri);
    await expect(editor.hover(uri, start)).rejects.toMatchObject({ code: -32600 });
    await expect(editor.connection.sendRequest('shutdown')).rejects.toMatchObject({ code: -32600 });
    await editor.connection.sendNotification('exit');
    expect(await editor.exitCode).toBe(0);
    expect(editor.published).toEqual([]);
  });

  test('exit with no shutdown is a failure', async () => {
    const editor = new Editor();
    await editor.connection.sendNotification('exit');
    expect(await editor.exitCode).toBe(1);
  });
});

describe('the form of code actions', () => {
  test.each([
    [takesLiterals, { codeActionKinds: ['quickfix', 'source.fixAll.hashset'] }, undefined],
    [{ workspace: { applyEdit: true } }, true, { commands: ['hashset.applyEdit'] }],
    [{}, false, undefined],
  ])('is announced to suit an editor with %j', async (capabilities, actions, commands) => {
    const params = { processId: null, rootUri: null, capabilities };
    const { capabilities: offer } = await new Editor().connection.sendRequest<InitializeResult>('initialize', params);
    expect([offer.codeActionProvider, offer.executeCommandProvider]).toEqual([actions, commands]);
  });

  test('is a command for an editor that takes no literals, which applies once and not to newer text', async () => {
    const project = UserProject.linked({ 'main.js': bug });
    const uri = project.uri('main.js');
    const editor = await new Editor().initialize([project.uri('.')], { workspace: { applyEdit: true } });
    editor.connection.onRequest('workspace/applyEdit', async ({ edit }: ApplyWorkspaceEditParams) => {
      await editor.apply(edit);
      return { applied: true };
    });
    await editor.open(uri);
    const actions = await editor.actions(uri);
    expect(actions.filter((action) => !Command.is(action) || 'edit' in action)).toEqual([]);

    const execute = (params: unknown) => editor.connection.sendRequest('workspace/executeCommand', params);
    await execute(actions[0]);
    expect(await editor.diagnostics(uri)).toEqual([]);
    const fixed = editor.text(uri);
    expect(fixed).toContain('new HashSet()');

    await expect(execute(actions[0])).rejects.toMatchObject({ code: -32801 });
    await expect(execute({ command: 'hashset.applyEdit' })).rejects.toMatchObject({ code: -32602 });
    expect(editor.text(uri)).toBe(fixed);
  });

  test('is nothing for an editor that can apply neither', async () => {
    const project = UserProject.linked({ 'main.js': bug });
    const editor = await new Editor().initialize([project.uri('.')], {});
    await editor.open(project.uri('main.js'));
    expect(await editor.diagnostics(project.uri('main.js'))).toHaveLength(1);
    expect(await editor.actions(project.uri('main.js'))).toEqual([]);
  });
});
