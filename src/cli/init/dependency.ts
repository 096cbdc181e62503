import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../project/installation.js';
import { UserError } from '../../project/user-error.js';
import { askGit } from '../git.js';
import { addCommand, runInstaller } from './installer.js';
import type { Project } from './project.js';
import { createFile, type Step } from './step.js';
import { packTarball } from './tarball.js';

const name = 'hashset-core';
const bundled = path.join(packageRoot, 'src', 'core');

// A folder of our own, because `vendor/` is often ignored and means something to Go. It holds a tarball, not the files,
// because a `dist/` is nearly always ignored, and because package managers link to a folder where they copy a tarball.
const folder = '.hashset';

/** Makes the library that fixed code imports a production dependency, from the copy inside this package. */
export function planDependency(project: Project): Step[] {
  const tarball = `${folder}/${name}-${bundledVersion()}.tgz`;
  const { dependencies, devDependencies } = project.manifest;
  const declared = dependencies?.[name];
  const usesTarball = declared?.endsWith(tarball) === true;

  if (declared !== undefined && !usesTarball) {
    const text = `${name} is a dependency already (${declared}).`;
    if (!declared.includes(`${folder}/${name}-`)) return [{ kind: 'present', text }];
    return [{ kind: 'advice', text: `${text} For ${bundledVersion()}, remove it and run init again.` }];
  }
  if (usesTarball)
    return [...planTarball(project, tarball), { kind: 'present', text: `${name} is a dependency already.` }];

  // A copy that the user chose stays their choice, and only moves out of the dev dependencies.
  const own = /^(?:file|link|workspace):.*/.exec(devDependencies?.[name] ?? '')?.[0];
  if (own !== undefined) return [planInstall(project, own)];
  return [...planTarball(project, tarball), planInstall(project, `file:${tarball}`), ...commitAdvice(project, tarball)];
}

function planTarball(project: Project, tarball: string): Step[] {
  const files = [
    {
      path: path.join(project.root, tarball),
      purpose: 'the library that fixed code imports',
      content: packTarball(bundled, ['package.json', 'README.md', 'LICENSE', 'dist']),
    },
    {
      path: path.join(project.root, folder, '.gitignore'),
      purpose: 'so that git never ignores the tarball',
      content: '!*.tgz\n',
    },
  ];
  return files.filter((file) => !fs.existsSync(file.path)).map((file) => createFile(project, file));
}

function planInstall(project: Project, spec: string): Step {
  const command = addCommand(project, `${name}@${spec}`);
  return {
    kind: 'change',
    todo: `add ${name} to "dependencies" with \`${command.join(' ')}\`.`,
    done: `Added ${name} to "dependencies" with ${command[0]}.`,
    apply() {
      runInstaller(project, command);
    },
  };
}

function commitAdvice(project: Project, tarball: string): Step[] {
  const text = `Commit ${folder}/ with package.json and the lock file: every install reads ${tarball}.`;
  if (askGit(project.root, ['check-ignore', `${folder}/`]) === undefined) return [{ kind: 'advice', text }];
  return [{ kind: 'advice', text: `${text} Git ignores that folder, so use:`, lines: [`git add --force ${folder}`] }];
}

function bundledVersion(): string {
  if (!fs.existsSync(path.join(bundled, 'dist'))) {
    throw new UserError(`The bundled ${name} is missing from ${bundled}. Build or reinstall this package.`);
  }
  return (JSON.parse(fs.readFileSync(path.join(bundled, 'package.json'), 'utf8')) as { version: string }).version;
}
