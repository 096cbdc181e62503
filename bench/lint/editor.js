import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { probed } from './measure.js';
import { BUG } from './projects.js';

/** What VS Code's ESLint extension sends when the user has set nothing. */
const ESLINT_SETTINGS = {
  validate: 'on',
  packageManager: 'npm',
  experimental: {},
  codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: { enable: true } },
  codeActionOnSave: { mode: 'all' },
  onIgnoredFiles: 'off',
  options: {},
  rulesCustomizations: [],
  run: 'onType',
  problems: { shortenToSingleLine: false },
  nodePath: null,
};

const CAPABILITIES = {
  workspace: { configuration: true, workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
};

/** Starts a language server and opens one file in it. */
export async function openEditor(scratch, serverArgs, folder, { file, text }) {
  const { nodeArgs, env, readings } = probed(scratch);
  const server = spawn(process.execPath, ['--expose-gc', ...nodeArgs, ...serverArgs, '--stdio'], {
    cwd: folder,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const workspaceFolder = { uri: pathToFileURL(folder).href, name: 'corpus' };
  const uri = pathToFileURL(file).href;
  let version = 0;
  let onPublished;

  connection.onRequest((method) =>
    method === 'workspace/configuration' ? [{ ...ESLINT_SETTINGS, workspaceFolder }] : null,
  );
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    if (params.version === version) onPublished?.(params.diagnostics);
  });
  connection.listen();
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: [workspaceFolder],
    capabilities: CAPABILITIES,
  });
  await connection.sendNotification('initialized', {});

  /** A server that waits to be asked is asked at once, with no editor's debounce. */
  async function diagnosticsAfter(method, params) {
    const published = new Promise((resolve) => (onPublished = resolve));
    await connection.sendNotification(method, params);
    if (!capabilities.diagnosticProvider) return published;
    return (await connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } })).items;
  }

  const countOurs = (diagnostics) => diagnostics.filter(({ code }) => String(code).startsWith('hashset/')).length;
  const baseline = countOurs(
    await diagnosticsAfter('textDocument/didOpen', { textDocument: { uri, languageId: 'typescript', version, text } }),
  );

  return {
    /** Adds a bug or takes it away, in a text that is new each time, and returns the milliseconds until the answer. */
    async edit() {
      const hasBug = ++version % 2 === 1;
      const contentChanges = [{ text: `${text}${hasBug ? BUG : ''}\nexport const benchEdit = ${version};\n` }];
      const start = performance.now();
      const diagnostics = await diagnosticsAfter('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges,
      });
      const milliseconds = performance.now() - start;
      if (countOurs(diagnostics) > baseline !== hasBug)
        throw new Error(`Wrong diagnostics: ${JSON.stringify(diagnostics)}`);
      return milliseconds;
    },
    /** The server's memory after a full collection. */
    async memory() {
      const count = readings().length;
      server.kill('SIGUSR2');
      while (readings().length === count) await sleep(20);
      return readings().at(-1);
    },
    close() {
      connection.dispose();
      server.kill();
    },
  };
}
