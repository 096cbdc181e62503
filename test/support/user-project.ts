import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';

export const checkout = path.resolve(fileURLToPath(import.meta.url), '../../..');
export const cli = path.join(checkout, 'dist', 'cli.js');
export const ruleId = 'hashset/no-native-object-keys';

/** A lookup on line 3 that never matches. It prints `true` once it is fixed. */
export const bug = 'const seen = new Set();\nseen.add({ x: 1 });\nconsole.log(seen.has({ x: 1 }));\n';
export const clean = 'const seen = new Set();\nseen.add(1);\nconsole.log(seen.has(1));\n';

/** The same bug over two files: the report is on line 2 of the second, and the fix in the first. */
export const store = 'export const seen = new Set();\nseen.add({ x: 1 });\n';
export const cleanStore = "export const seen = { has: (key) => 'x' in key };\n";
export const lookup = "import { seen } from './store.js';\nconsole.log(seen.has({ x: 1 }));\n";

/** With the linter in `dependencies`, fixes may import the library from it, and need no `init`. */
export const linterDependency = { 'eslint-plugin-hashset': '*' };

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Free of whatever started the tests: an npm script, a git hook, CI, a terminal's colours or a user's git settings. */
export const userEnv: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:GIT_|GITHUB_|npm_|NODE_ENV$|(?:FORCE|NO)_COLOR$|HUSKY$)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** A folder outside the checkout, in which programs run as a user would run them. It goes when the test ends. */
export class UserProject {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-')));

  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    onTestFinished(() => {
      fs.rmSync(this.root, { recursive: true, force: true });
    });
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  /** An ES module package, with this checkout linked in as its linter. */
  static linked(files: Readonly<Record<string, string | Uint8Array>> = {}): UserProject {
    const project = new UserProject({
      'package.json': JSON.stringify({ type: 'module', dependencies: linterDependency }),
      '.gitignore': 'node_modules\n',
      ...files,
    });
    project.link('node_modules/eslint-plugin-hashset', checkout);
    project.link('node_modules/.bin/hashset-lint', cli);
    return project;
  }

  /** An ES module package, in which npm has installed the packed linter. */
  static installed(files: Readonly<Record<string, string | Uint8Array>> = {}, saveAs = '--save-prod'): UserProject {
    const manifest = '{ "name": "app", "type": "module" }\n';
    const project = new UserProject({ 'package.json': manifest, '.gitignore': 'node_modules\n', ...files });
    project.write('linter.tgz', packedLinter());
    project.must('npm', ['install', saveAs, '--no-audit', '--no-fund', './linter.tgz']);
    return project;
  }

  path(name: string): string {
    return path.resolve(this.root, name);
  }

  uri(name: string): string {
    return pathToFileURL(this.path(name)).href;
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  link(name: string, target: string): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
  }

  /** Lends the project one of the checkout's dev dependencies. */
  borrow(packageName: string): void {
    this.link(`node_modules/${packageName}`, path.join(checkout, 'node_modules', packageName));
  }

  run(command: string, args: readonly string[], { cwd = '.', env = {} } = {}): Outcome {
    const run = spawnSync(command, args, { cwd: this.path(cwd), env: { ...userEnv, ...env }, encoding: 'utf8' });
    if (run.error) throw run.error;
    return { status: run.status, stdout: run.stdout, stderr: run.stderr };
  }

  /** The output of a command that has to succeed. */
  must(command: string, args: readonly string[]): string {
    const { status, stdout, stderr } = this.run(command, args);
    if (status !== 0) throw new Error(`${[command, ...args].join(' ')} exited ${String(status)}\n${stdout}${stderr}`);
    return stdout;
  }

  lint(...args: string[]): Outcome {
    return this.run(this.path('node_modules/.bin/hashset-lint'), args);
  }

  git(...args: string[]): string {
    return this.must('git', args);
  }
}

let tarball: Buffer | undefined;

export function packedLinter(): Buffer {
  if (tarball) return tarball;
  const folder = new UserProject();
  const name = folder.must('npm', ['pack', '--ignore-scripts', '--silent', checkout]).trim();
  return (tarball = fs.readFileSync(folder.path(name)));
}

/** The first fenced block of a language in a page of the docs, so that what is tested is what users copy. */
export function docsBlock(page: string, language: string, containing = ''): string {
  const text = fs.readFileSync(path.join(checkout, 'docs', page), 'utf8');
  const blocks = text.matchAll(new RegExp(`^ *\`\`\`${language}\\n([^]*?)^ *\`\`\``, 'gm'));
  const block = Array.from(blocks, ([, code]) => code).find((code) => code?.includes(containing));
  if (block === undefined) throw new Error(`docs/${page} has no ${language} block`);
  return block;
}
