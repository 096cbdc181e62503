#!/usr/bin/env node
// The hook of .pre-commit-hooks.yaml. pre-commit runs it from a bare clone of this repository, with nothing installed or
// built, at the top of the user's. It hands each file to the copy of the linter that the file's own project has installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const PACKAGE = 'eslint-plugin-hashset';

function fail(message) {
  console.error(`hashset-lint: ${message}`);
  process.exit(2);
}

/** From the folder up to the top of the repository, which is `.`. */
function foldersFrom(folder) {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(path.dirname(folder))];
}

function asksForLinter(folder) {
  const manifest = path.join(folder, 'package.json');
  return fs.existsSync(manifest) && new RegExp(`"${PACKAGE}"\\s*:`).test(fs.readFileSync(manifest, 'utf8'));
}

/** What Node is given to run the linter in a folder, if it is installed there. */
function commandIn(folder) {
  const script = path.resolve(folder, 'node_modules', PACKAGE, 'dist/cli.js');
  if (fs.existsSync(script)) return [script];

  // Under Yarn's Plug'n'Play, only .pnp.cjs knows where a package is.
  const runtime = foldersFrom(folder)
    .map((step) => path.resolve(step, '.pnp.cjs'))
    .find((file) => fs.existsSync(file));
  if (!runtime || !asksForLinter(folder)) return undefined;
  try {
    const root = createRequire(runtime)(runtime).resolveToUnqualified(PACKAGE, path.resolve(folder) + path.sep);
    return ['--require', runtime, path.join(root, 'dist/cli.js')];
  } catch {
    return undefined;
  }
}

function projectOf(file) {
  const folders = foldersFrom(path.dirname(file));
  const project = folders.find(commandIn);
  const asking = project ? undefined : folders.find(asksForLinter);
  if (asking)
    fail(`${PACKAGE} is in ${path.join(asking, 'package.json')}, but is not installed. Install the dependencies.`);
  return project;
}

function lint(project, options, files) {
  const args = [...commandIn(project), ...options, '--', ...files.map((file) => path.relative(project, file))];
  return spawnSync(process.execPath, args, { cwd: project, stdio: 'inherit' }).status ?? 2;
}

// pre-commit puts the names of the files after the hook's `args`, with nothing between.
const words = process.argv.slice(2);
const firstFile = words.findLastIndex((word) => !fs.existsSync(word)) + 1;
const projects = new Map();
for (const file of words.slice(firstFile)) {
  const project = projectOf(file);
  if (!projects.has(project)) projects.set(project, []);
  projects.get(project).push(file);
}

const strays = projects.get(undefined);
if (strays) {
  const isUsedElsewhere = spawnSync('git', ['grep', '-qF', `"${PACKAGE}"`, '--', '*package.json']).status === 0;
  if (!isUsedElsewhere)
    fail(`No package.json in this repository has ${PACKAGE}. The hook runs the project's own copy.`);
  console.error(`hashset-lint: Skipped ${strays.length} of the files, in no package that has ${PACKAGE}.`);
  projects.delete(undefined);
}

const statuses = Array.from(projects, ([project, files]) => lint(project, words.slice(0, firstFile), files));
process.exitCode = Math.max(0, ...statuses);
