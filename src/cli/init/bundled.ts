// The library as this package ships it, in each form that `init` can give to a project.
import fs from 'node:fs';
import path from 'node:path';
import { COMMONJS_MARK } from '../../base/vendored.js';
import { LIBRARY } from '../../fix/imports/specifier.js';
import { packageRoot } from '../../project/installation.js';
import { UserError } from '../../project/user-error.js';
import { isOlderThan, type Project, readManifest } from './project.js';
import { packTarball, type Tarball } from './tarball.js';

const HOME = path.join(packageRoot, 'src', 'core');

const BUILDS = {
  typescript: 'dist/vendored/index.ts',
  declarations: 'dist/vendored/types.d.ts',
  module: 'dist/index.js',
  commonjs: 'dist/index.cjs',
} as const;

export type Dialect = keyof typeof BUILDS;

const BY_INIT = 'written by `hashset-lint init`';

let tarball: Tarball | undefined;

function read(name: string): string {
  if (fs.existsSync(path.join(HOME, name))) return fs.readFileSync(path.join(HOME, name), 'utf8');
  throw new UserError(`The bundled ${LIBRARY} is missing from ${HOME}. Build or reinstall this package.`);
}

export function libraryTarball(): Tarball {
  read(BUILDS.module);
  return (tarball ??= packTarball(HOME));
}

/** The library as one file, on which a project's compiler, ESLint and coverage tools stay silent. */
export function vendoredText(project: Project, dialect: Dialect): string {
  const isTyped = dialect === 'typescript' || dialect === 'declarations';
  const title = [LIBRARY, readManifest(HOME).version, ...(dialect === 'commonjs' ? [COMMONJS_MARK] : [])].join(' ');
  return [
    `// ${title}, ${BY_INIT}, which also updates it. Changes will be lost.`,
    '/* eslint-disable */',
    '// @ts-nocheck',
    '/* eslint max-lines: 1 -- so that the comment that disables ESLint is never reported as unused */',
    '/* istanbul ignore file */',
    `/*!\n${read('LICENSE').trim()}\n*/`,
    read(BUILDS[dialect])
      // ESLint fails on a comment that names a rule which the project does not have.
      .replace(/^ *\/[/*] eslint-.*\n/gm, '')
      // From JavaScript, `tsc --declaration` cannot write the type of a class expression that has private fields.
      .replace(/^(?=const \w+ = class )/gm, isTyped ? '' : '/** @type {any} */\n'),
    ...(isTyped && isOlderThan(project, 'typescript', 5, 4) ? ['type NoInfer<T> = T;\n'] : []),
  ].join('\n');
}

/** The dialect of a file that `init` wrote. Undefined for any other. */
export function dialectOfCopy(file: string, text: string): Dialect | undefined {
  const [firstLine = ''] = text.split('\n', 1);
  if (!firstLine.includes(BY_INIT)) return undefined;
  if (file.endsWith('ts')) return /\.d\.[cm]?ts$/.test(file) ? 'declarations' : 'typescript';
  return firstLine.includes(COMMONJS_MARK) ? 'commonjs' : 'module';
}
