import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { packageName, packageRoot } from '../../project/installation.js';
import { COMPONENT_EXTENSIONS, contains } from '../../project/paths.js';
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
  const command = `${commandOf(project)} --staged`;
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
    return { kind: 'advice', text, lines: frameworkEntry(folder, commandOf(project)) };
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

/** As typed in the project's folder. Never npx, which looks in a registry for a command that is not installed. */
function commandOf(project: Project): string {
  const local = findNearest(project, [`node_modules/.bin/${bin}`]);
  if (local) return quote(relativePath(project.root, local));

  // Under Plug'n'Play a workspace has only the commands of its own dependencies, unless it asks for those of the top.
  const runtime = findNearest(project, ['.pnp.cjs']);
  const dependsOnLinter = (folder: string): boolean => mentions(path.join(folder, 'package.json'), `"${packageName}"`);
  if (runtime && dependsOnLinter(project.root)) return `yarn ${bin}`;
  if (runtime && dependsOnLinter(path.dirname(runtime))) return `yarn run --top-level ${bin}`;
  return `node ${quote(path.join(packageRoot, 'dist', 'cli.js'))}`;
}

/** pre-commit starts a hook at the top and names files from there, so for a subfolder both have to be changed. */
function frameworkEntry(folder: string, command: string): string[] {
  const entry = folder ? `bash -c ${quote(`cd "./$0" && exec ${command} "\${@#"$0"/}"`)} ${quote(folder)}` : command;
  const under = folder && `^${folder.replace(/[^\p{L}\p{N}/_-]/gu, '\\$&')}/.*`;
  return [
    '- repo: local',
    '  hooks:',
    `    - id: ${bin}`,
    `      name: ${bin}`,
    ...yamlField('entry', entry),
    `      language: ${unmanagedLanguage()}`,
    ...yamlField('files', `${under}\\.([cm]?[jt]sx?|${COMPONENT_EXTENSIONS.join('|')})$`),
    '      require_serial: true',
  ];
}

/** In a block, no character needs an escape. */
function yamlField(key: string, value: string): string[] {
  return /['#:]/.test(value) ? [`      ${key}: |-`, `        ${value}`] : [`      ${key}: ${value}`];
}

/** pre-commit 4.4 renamed `system`, which it is going to drop. Older versions know only that name. */
function unmanagedLanguage(): 'unsupported' | 'system' {
  const answer = spawnSync('pre-commit', ['--version'], { encoding: 'utf8' });
  const isOld = answer.status === 0 && /^pre-commit (?:[0-3]\.|4\.[0-3]\.)/.test(answer.stdout);
  return isOld ? 'system' : 'unsupported';
}

function quote(word: string): string {
  return /^[\w./@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
