import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');

/** Vitest's global setup: the tests run the command and the plugin as they are shipped. SKIP_BUILD=1 reuses the last build. */
export function setup() {
  if (process.env.SKIP_BUILD) return;
  for (const script of ['scripts/build-core.js', 'scripts/build.js']) {
    execFileSync(process.execPath, [script], { cwd: root, stdio: 'inherit' });
  }
}
