import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../project/installation.js';
import { contains } from '../../project/paths.js';
import { relativePath } from '../formats/paths.js';
import { askGit } from '../git.js';
import { findNearest, mentions, type Project } from './project.js';
import { createFile, type Step } from './step.js';

const bin = 'hashset-lint';

/** Tools that install a hook of their own, and read what to run from these files. */
const hookConfigs = [
  '.pre-commit-config.yaml',
  'lefthook.yml',
  ...['', '.json', '.yaml', '.yml', '.js', '.mjs', '.cjs'].map((extension) => `.lintstagedrc${extension}`),
  ...['js', 'mjs', 'cjs'].map((extension) => `lint-staged.config.${extension}`),
];

export function planHook(project: Project): Step {
  const locate = (...query: string[]): string | undefined => {
    const answer = askGit(project.root, ['rev-parse', ...query]);
    return answer && path.resolve(project.root, answer);
  };
  const top = locate('--show-toplevel');
  const gitFolder = locate('--git-common-dir');
  const hooks = locate('--git-path', 'hooks');
  if (!top || !gitFolder || !hooks) return { kind: 'advice', text: 'No git hook: this is not a git repository.' };

  // Husky points git at generated stubs in `_`, which run the scripts one folder up.
  const isHusky = path.basename(hooks) === '_' && fs.existsSync(path.join(hooks, 'husky.sh'));
  const hook = path.join(isHusky ? path.dirname(hooks) : hooks, 'pre-commit');
  const nameOf = (filePath: string): string => relativePath(project.root, filePath);

  // Git starts hooks at the top of the working tree.
  const folder = relativePath(top, project.root);
  const command = `${commandFrom(project.root, project)} --staged`;
  const line = folder ? `(cd ${quote(`./${folder}`)} && ${command})` : command;

  // A hook that was written for another package of the repository enters that one, and misses this one.
  const isForSibling = mentions(hook, '(cd ') && !mentions(hook, line);
  const configs = project.scope.flatMap((folder) => hookConfigs.map((name) => path.join(folder, name)));
  const inManifest = JSON.stringify(project.manifest['lint-staged'] ?? '').includes(bin);
  const present = inManifest
    ? path.join(project.root, 'package.json')
    : [...(isForSibling ? [] : [hook]), ...configs].find((filePath) => mentions(filePath, bin));
  if (present) return { kind: 'present', text: `${nameOf(present)} runs ${bin} already.` };

  const framework = path.join(top, '.pre-commit-config.yaml');
  if (fs.existsSync(framework)) {
    const text = `To lint what you commit, add this under "repos" in ${nameOf(framework)}:`;
    return { kind: 'advice', text, lines: frameworkEntry(commandFrom(top, project)) };
  }

  // A hooks folder outside the repository serves other repositories too.
  const isShared = ![top, gitFolder].some((own) => contains(own, hook));
  if (isShared || fs.lstatSync(hook, { throwIfNoEntry: false })) {
    const text = `To lint what you commit, add this line to ${nameOf(hook)}:`;
    return { kind: 'advice', text, lines: [`${line} || exit`] };
  }
  return createFile(project, {
    path: hook,
    purpose: 'which lints what you commit',
    content: `${isHusky ? '' : '#!/bin/sh\n'}# Written by \`${bin} init\`.\n${line} || exit\n`,
    mode: 0o755,
  });
}

/** Never npx, which looks in a registry for a command that is not installed. */
function commandFrom(folder: string, project: Project): string {
  const local = findNearest(project, [`node_modules/.bin/${bin}`]);
  if (local) return quote(relativePath(folder, local));
  if (findNearest(project, ['.pnp.cjs'])) return `yarn ${bin}`;
  return `node ${quote(path.join(packageRoot, 'dist', 'cli.js'))}`;
}

function frameworkEntry(command: string): string[] {
  return [
    '- repo: local',
    '  hooks:',
    `    - id: ${bin}`,
    `      name: ${bin}`,
    `      entry: ${/['#:]/.test(command) ? JSON.stringify(command) : command}`,
    '      language: system',
    '      files: \\.[cm]?[jt]sx?$',
    '      require_serial: true',
  ];
}

function quote(word: string): string {
  return /^[\w./@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
