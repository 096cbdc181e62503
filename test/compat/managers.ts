import fs from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { checkout, type Outcome, UserProject } from '../support/user-project.js';

export interface Manager {
  readonly name: string;
  /** The row of the README's table. npm has the block above it. */
  readonly row?: string;
  /** Its executable, below the node_modules that test/compat/tools.js fills. */
  readonly executable?: string;
  readonly files?: Readonly<Record<string, string>>;
  /** What adds a dependency to the root of a workspace, and not to a package. */
  readonly atRoot?: string;
  readonly install: string;
  readonly production: string;
  readonly pack: string;
  readonly node: string;
}

const PNPM = {
  row: 'pnpm',
  atRoot: '--workspace-root',
  install: 'pnpm install --frozen-lockfile',
  production: 'pnpm install --frozen-lockfile --prod',
  pack: 'pnpm pack',
  node: 'node',
};
const YARN_4 = {
  row: 'Yarn',
  executable: 'yarn4/bin/yarn.js',
  install: 'yarn install --immutable',
  production: 'yarn workspaces focus --all --production',
  pack: 'yarn pack',
  node: 'yarn node',
};

export const MANAGERS: readonly Manager[] = [
  { name: 'npm', install: 'npm ci', production: 'npm ci --omit=dev', pack: 'npm pack', node: 'node' },
  { name: 'pnpm 10', executable: 'pnpm10/bin/pnpm.cjs', ...PNPM },
  { name: 'pnpm 12', executable: 'pnpm/pnpm', ...PNPM },
  {
    name: 'Yarn 1',
    row: 'Yarn',
    executable: 'yarn/bin/yarn.js',
    atRoot: '--ignore-workspace-root-check',
    install: 'yarn install --frozen-lockfile',
    production: 'yarn install --frozen-lockfile --production',
    pack: 'yarn pack',
    node: 'node',
  },
  { name: "Yarn 4 with Plug'n'Play", ...YARN_4 },
  { name: 'Yarn 4 with node_modules', ...YARN_4, files: { '.yarnrc.yml': 'nodeLinker: node-modules\n' } },
  {
    name: 'Bun',
    row: 'Bun',
    executable: 'bun/bin/bun.exe',
    install: 'bun install --frozen-lockfile',
    production: 'bun install --frozen-lockfile --production',
    pack: 'bun pm pack',
    node: 'bun run --no-install',
  },
];

/** The commands as the README gives them: the one that installs a tarball, and the one that runs the linter. */
function documented({ row }: Manager): { readonly add: string; readonly lint: string } {
  const pattern = row
    ? new RegExp(`^\\| ${row} +\\| \`(.*) …\` +\\| \`(.*)\``, 'm')
    : /^(npm install --save-dev) .*\n(.*) init /m;
  const [, add, lint] = pattern.exec(fs.readFileSync(path.join(checkout, 'README.md'), 'utf8')) ?? [];
  if (!add || !lint) throw new Error(`The README has no steps for ${row ?? 'npm'}.`);
  return { add, lint };
}

export const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

/** A git repository on a machine of its own: it has one package manager, and that has nothing in its cache. */
export class Machine extends UserProject {
  readonly manager: Manager;
  readonly #env: NodeJS.ProcessEnv;

  constructor(manager: Manager, files: Readonly<Record<string, string>> = {}) {
    const hasFiles = Object.keys(files).length > 0;
    super(hasFiles ? { '.gitignore': 'node_modules\ndist\n.pnp.*\n.yarn\n*.tgz\n', ...manager.files, ...files } : {});
    this.manager = manager;
    const home = new UserProject();
    const [command = ''] = manager.install.split(' ');
    if (manager.executable) home.link(`bin/${command}`, path.join(inject('tools'), 'node_modules', manager.executable));
    this.#env = {
      PATH: `${home.path('bin')}${path.delimiter}${process.env.PATH ?? ''}`,
      XDG_CACHE_HOME: home.path('cache'),
      XDG_DATA_HOME: home.path('data'),
      npm_config_cache: home.path('npm'),
      npm_config_offline: undefined,
      npm_config_audit: 'false',
      YARN_CACHE_FOLDER: manager.name === 'Yarn 1' ? home.path('yarn') : undefined,
      YARN_GLOBAL_FOLDER: home.path('yarn'),
      YARN_ENABLE_TELEMETRY: '0',
      BUN_INSTALL_CACHE_DIR: home.path('bun'),
      // In CI the package managers refuse to change a lock file unless they are told to.
      CI: 'true',
    };
    if (hasFiles) this.git('init');
  }

  /** Runs a line as typed in a shell. */
  type(line: string, cwd = '.'): Outcome {
    return this.run('sh', ['-c', line], { cwd, env: this.#env });
  }

  /** The output of a line that has to succeed. */
  do(line: string, cwd = '.'): string {
    const { status, stdout, stderr } = this.type(line, cwd);
    if (status !== 0) throw new Error(`${line} exited ${String(status)}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Installs a tarball from a downloads folder, and returns the way to empty that. */
  add(tarball: string, { isDev = true, isWorkspace = false } = {}): () => void {
    const downloads = new UserProject({ [path.basename(tarball)]: fs.readFileSync(tarball) });
    const file = downloads.path(path.basename(tarball));
    const { add } = documented(this.manager);
    this.do(`${isDev ? add : add.replace(/ --\S*dev/, '')} ${isWorkspace ? (this.manager.atRoot ?? '') : ''} ${file}`);
    return () => {
      fs.rmSync(file);
    };
  }

  /** The line that runs the linter. */
  linter(args: string): string {
    return `${documented(this.manager).lint} ${args}`;
  }

  node(file: string, cwd = '.'): string {
    return this.do(`${this.manager.node} ${file}`, cwd);
  }

  /** Commits everything, and clones it onto another machine. */
  clone(): Machine {
    this.git('add', '.');
    this.git('commit', '--allow-empty', '-m', 'work');
    const other = new Machine(this.manager);
    other.git('clone', this.root, '.');
    return other;
  }

  /** Packs the package, and returns the tarball's path. */
  pack(): string {
    this.do(this.manager.pack);
    return this.path(fs.readdirSync(this.root).find((name) => name.endsWith('.tgz')) ?? 'no tarball');
  }
}
