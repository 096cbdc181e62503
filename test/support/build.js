import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '../..');
const stampFile = path.join(root, 'node_modules/.cache/core-build');

const run = (script) => execFileSync(process.execPath, [script], { cwd: root, stdio: 'inherit' });

/** Covers the output of the build as well as its input, so that a missing or altered dist is built again. */
function digestOfCore() {
  const core = fs.readdirSync(path.join(root, 'src/core'), { recursive: true }).map((name) => `src/core/${name}`);
  const digest = createHash('sha256');
  for (const name of ['scripts/build-core.js', 'scripts/flatten.js', 'package-lock.json', ...core.sort()]) {
    const file = path.join(root, name);
    if (fs.statSync(file).isFile()) digest.update(name).update(fs.readFileSync(file));
  }
  return digest.digest('hex');
}

/** Vitest's global setup: the tests run the library, the command and the plugin as they are shipped. */
export function setup() {
  if (!fs.existsSync(stampFile) || fs.readFileSync(stampFile, 'utf8') !== digestOfCore()) {
    run('scripts/build-core.js');
    fs.mkdirSync(path.dirname(stampFile), { recursive: true });
    // The old stamp may be a hard link that another checkout shares.
    fs.rmSync(stampFile, { force: true });
    fs.writeFileSync(stampFile, digestOfCore());
  }
  run('scripts/build.js');
}
