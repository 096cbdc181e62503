import path from 'node:path';
import { expect, test } from 'vitest';
import type { CodeAction, Diagnostic, WorkspaceEdit } from 'vscode-languageserver';
import { bug, checkout, ruleId, UserProject } from '../support/user-project.js';
import { Editor } from '../server/editor.js';

const server = path.join(checkout, 'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server');

/** What VS Code's ESLint extension sends when the user has set nothing. */
const defaults = {
  validate: 'probe',
  packageManager: 'npm',
  useESLintClass: false,
  experimental: { useFlatConfig: false },
  codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: { enable: true } },
  codeActionOnSave: { mode: 'all' },
  format: false,
  quiet: false,
  onIgnoredFiles: 'off',
  options: {},
  rulesCustomizations: [],
  run: 'onType',
  problems: { shortenToSingleLine: false },
  nodePath: null,
};

test("ESLint's language server shows a report and fixes it, with the config that init writes", async () => {
  const project = UserProject.installed({ 'main.js': bug });
  // The first run has npm install the library, which would remove a borrowed package.
  expect(project.lint('init').status).toBe(0);
  project.borrow('eslint');
  expect(project.lint('init').stdout).toContain('Wrote eslint.config.mjs');
  const uri = project.uri('main.js');

  const editor = new Editor([server, '--stdio']);
  const workspaceFolder = { uri: project.uri('.'), name: 'app' };
  editor.connection.onRequest('workspace/configuration', () => [{ ...defaults, workspaceFolder }]);
  editor.connection.onRequest('workspace/applyEdit', async ({ edit }: { edit: WorkspaceEdit }) => {
    await editor.apply(edit);
    return { applied: true };
  });
  await editor.initialize([workspaceFolder.uri], { workspace: { configuration: true, workspaceFolders: true } });
  await editor.open(uri);

  // This server waits to be asked for diagnostics.
  const pull = async (): Promise<unknown> =>
    editor.connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
  const report = (await pull()) as { items: Diagnostic[] };
  expect(report.items).toMatchObject([{ code: ruleId, range: { start: { line: 2 } } }]);

  const actionsOf = (only: string): Promise<CodeAction[]> =>
    editor.connection.sendRequest('textDocument/codeAction', {
      textDocument: { uri },
      range: report.items[0]?.range,
      context: { diagnostics: report.items, only: [only] },
    });
  const [onSave] = await actionsOf('source.fixAll.eslint');
  expect(JSON.stringify(onSave?.edit)).toContain('Hash');

  const fix = (await actionsOf('quickfix')).find(({ title }) => title === `Fix this ${ruleId} problem`);
  await editor.connection.sendRequest('workspace/executeCommand', fix?.command);
  await expect.poll(() => editor.text(uri), { timeout: 20_000 }).toContain('HashSet');
  expect(await pull()).toMatchObject({ items: [] });

  project.write('main.js', editor.text(uri));
  expect(project.must('node', ['main.js'])).toBe('true\n');
});
