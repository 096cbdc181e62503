import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { LOCK_FILES, type Package } from '../../base/package-json.js';
import { UserError } from '../../project/user-error.js';
import { mentions } from './project.js';

/**
 * Each brings the lock file and the install in line with package.json. In CI the lock file would be frozen, and under
 * NODE_ENV=production the dev dependencies would go, this command among them.
 */
const INSTALLS = {
  npm: ['npm', 'install', '--include=dev', '--no-audit', '--no-fund'],
  pnpm: ['pnpm', 'install', '--no-frozen-lockfile'],
  'Yarn 1': ['yarn', 'install', '--production=false', '--non-interactive'],
  Yarn: ['yarn', 'install', '--no-immutable'],
  Bun: ['bun', 'install'],
} as const;

export type Installer = keyof typeof INSTALLS;

/** The package manager of a monorepo's top: the one that it names, or whose lock file it has, or that started us. */
export function installerOf({ root, manifest }: Package): Installer {
  const has = (name: string): boolean => fs.existsSync(path.join(root, name));
  const locker = Object.entries(LOCK_FILES).find(([name]) => has(name))?.[1];
  const named = typeof manifest.packageManager === 'string' ? manifest.packageManager : undefined;
  const sign = named ?? locker ?? (has('pnpm-workspace.yaml') ? 'pnpm' : process.env.npm_config_user_agent);
  const [, name, major] = /^(\w+)(?:[@/](\d+))?/.exec(sign ?? '') ?? [];
  if (name === 'pnpm') return 'pnpm';
  if (name === 'bun') return 'Bun';
  if (name !== 'yarn') return 'npm';
  if (major !== undefined) return major === '1' ? 'Yarn 1' : 'Yarn';
  return has('.yarnrc.yml') || mentions(path.join(root, 'yarn.lock'), '__metadata:') ? 'Yarn' : 'Yarn 1';
}

export function installCommandOf(installer: Installer): string {
  return INSTALLS[installer].slice(0, 2).join(' ');
}

/** A failure shows all that it printed, since that names the cause better than we can. pnpm and Yarn use standard output. */
export function install(top: Package, installer: Installer): void {
  const [command, ...args] = INSTALLS[installer];
  const run = spawnSync(command, args, {
    cwd: top.root,
    env: { ...process.env, NODE_ENV: undefined },
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    // On Windows, package managers are batch files.
    shell: process.platform === 'win32',
  });
  if (run.status === 0) return;
  if (!run.error) process.stderr.write(Buffer.concat([run.stdout, run.stderr]));
  const cause = run.error ? `could not start (${run.error.message})` : 'failed';
  throw new UserError(`\`${[command, ...args].join(' ')}\` ${cause}. Fix that and run init again.`);
}
