import path from 'node:path';
import { root } from '../../scripts/corpus-packages.js';
import { openEditor } from './editor.js';
import { COMMAND, median, printTable } from './measure.js';
import { medianFile, typicalFile } from './projects.js';

const OURS = [COMMAND, 'lsp'];
const ESLINT_SERVER = [path.join(root, 'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server')];

const WARM_UP_EDITS = 10;
const TIMED_EDITS = 30;

const middling = (packages) => packages[packages.length >> 1];

async function editTime(scratch, server, folder, sample) {
  const editor = await openEditor(scratch, server, folder, sample);
  try {
    const times = [];
    while (times.length < WARM_UP_EDITS + TIMED_EDITS) times.push(await editor.edit());
    return median(times.slice(WARM_UP_EDITS));
  } finally {
    editor.close();
  }
}

export async function edits(scratch, { folder, packages }) {
  const rows = [];
  const cases = [packages[0], middling(packages)].flatMap((item) =>
    [typicalFile(item), medianFile(item.files)].map((sample) => ({ item, sample })),
  );
  for (const { item, sample } of cases) {
    const theirs = await editTime(scratch, ESLINT_SERVER, folder, sample);
    const ours = await editTime(scratch, OURS, folder, sample);
    const name = `${item.name}, ${path.basename(sample.file)}`;
    rows.push([name, item.lines, `${theirs.toFixed(0)} ms`, `${ours.toFixed(0)} ms`, (ours / theirs).toFixed(2)]);
  }
  printTable(
    'From an edit to its diagnostics',
    ['package and file', 'lines in the package', "ESLint's server", '`hashset-lint lsp`', 'ratio'],
    rows,
  );
}

export async function serverMemory(scratch, { folder, packages }) {
  const item = middling(packages);
  const editor = await openEditor(scratch, OURS, folder, typicalFile(item));
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  const rows = [];
  try {
    for (let count = 1; count <= 1000; count++) {
      await editor.edit();
      if (count !== 50 && count % 250 !== 0) continue;
      const { heapUsed, rss } = await editor.memory();
      rows.push([count, megabytes(heapUsed), megabytes(rss)]);
    }
  } finally {
    editor.close();
  }
  printTable(`The server's memory while editing ${item.name}`, ['edits', 'live heap', 'resident'], rows);
}
