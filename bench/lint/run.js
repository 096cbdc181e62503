// Prints the linter's figures as Markdown: npm run bench:lint -- [repositories] [corpus] [file] [edits] [memory] [scaling] [--from URL]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { GITHUB } from '../../scripts/corpus-repositories.js';
import { oneFile, wholeCorpus } from './commands.js';
import { COMMAND, lintOnce } from './measure.js';
import { layOutCorpus, typicalFile } from './projects.js';
import { repositories } from './repositories.js';
import { scaling } from './scaling.js';
import { edits, serverMemory } from './servers.js';

const PARTS = { repositories, corpus: wholeCorpus, file: oneFile, edits, memory: serverMemory, scaling };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { from: { type: 'string', default: GITHUB } },
});
const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-bench-')));
try {
  const corpus = layOutCorpus(scratch);
  // The first run after a build or an install compiles the command's code and caches it.
  lintOnce(scratch, corpus.folder, [COMMAND, typicalFile(corpus.packages[0]).file]);
  console.log(
    `Node ${process.version} on ${os.availableParallelism()} cores of ${os.cpus()[0].model}; load ${os.loadavg()[0].toFixed(1)}`,
  );
  for (const name of names) await PARTS[name](scratch, corpus, options);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
