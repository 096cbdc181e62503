import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = path.join(path.dirname(fileURLToPath(import.meta.url)), '../..');

const MANAGERS = ['pnpm@12', 'pnpm10@npm:pnpm@10', 'yarn@1', 'yarn4@npm:@yarnpkg/cli-dist@4', 'bun@1'];

/** The first release, which projects in use were set up by. */
const RELEASE = '2c82ed6';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });

function pack(folder, tarball) {
  const name = run(path.dirname(tarball), 'npm', 'pack', '--ignore-scripts', '--silent', folder).toString().trim();
  fs.renameSync(path.join(path.dirname(tarball), name), tarball);
}

/** Builds the release from this repository's history, with the checkout's tools. */
function buildRelease(folder) {
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  run(checkout, 'git', 'archive', '--output', `${folder}.tar`, RELEASE);
  run(folder, 'tar', '--extract', '--file', `${folder}.tar`);
  for (const name of fs.readdirSync(path.join(checkout, 'node_modules')).filter((it) => !it.startsWith('.'))) {
    fs.symlinkSync(path.join(checkout, 'node_modules', name), path.join(folder, 'node_modules', name));
  }
  for (const script of ['scripts/build-core.js', 'scripts/build.js']) run(folder, process.execPath, script);
}

/** Vitest's global setup: the package managers, the linter as `linter.tgz`, and its first release as `release.tgz`. */
export function setup({ provide }) {
  // A folder in COMPAT_TOOLS is kept between runs.
  const tools = process.env.COMPAT_TOOLS ?? fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-tools-'));
  if (!fs.existsSync(path.join(tools, 'release.tgz'))) {
    fs.mkdirSync(tools, { recursive: true });
    fs.writeFileSync(path.join(tools, 'package.json'), JSON.stringify({ allowScripts: { pnpm: true, bun: true } }));
    run(tools, 'npm', 'install', '--silent', '--no-audit', '--prefer-offline', ...MANAGERS);
    for (const file of ['pnpm10/bin/pnpm.cjs', 'yarn/bin/yarn.js', 'yarn4/bin/yarn.js']) {
      // Of two commands with one name, npm makes only one executable.
      fs.chmodSync(path.join(tools, 'node_modules', file), 0o755);
    }
    buildRelease(path.join(tools, 'release'));
    pack(path.join(tools, 'release'), path.join(tools, 'release.tgz'));
  }
  pack(checkout, path.join(tools, 'linter.tgz'));
  provide('tools', tools);
  return () => {
    if (!process.env.COMPAT_TOOLS) fs.rmSync(tools, { recursive: true, force: true });
  };
}
