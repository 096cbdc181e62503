import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/corpus-packages.js';
import { checkOut } from '../../scripts/corpus-repositories.js';
import { alternate, COMMAND, ESLINT, median, printTable, runOnce } from './measure.js';
import { eslintConfig, isSource, TSCONFIG } from './projects.js';

const OXLINT = ['oxlint@1.99.0', 'oxlint-tsgolint@7.1.2000'];

/** Every other repository of the list, from the smallest to the largest. */
function listed() {
  const all = JSON.parse(fs.readFileSync(path.join(root, 'corpus/real/tuned/repos.json'), 'utf8'));
  return all.sort((a, b) => a.lines - b.lines).filter((_, index) => index % 2 === 1);
}

/**
 * Copies the scripts that the command lints, and gives them one tsconfig.json, so that all the linters read the same files
 * as one project. Components and the files that TypeScript cannot parse are left out, since the peers cannot read them.
 */
function layOut(scratch, { repo, commit }, from) {
  const source = checkOut(repo, commit, from);
  const linted = JSON.parse(runOnce(scratch, source, [COMMAND, '--format', 'json'], [0, 1, 2]).stdout);
  const folder = path.join(scratch, repo.replace('/', '+'));
  const files = linted.flatMap(({ filePath, fatalErrorCount }) => {
    const name = path.relative(source, filePath);
    const text = isSource(name) && fatalErrorCount === 0 ? fs.readFileSync(filePath, 'utf8') : undefined;
    // A tsconfig.json leaves out hidden folders, and a script with the name of a TypeScript file.
    const isHidden =
      /(?:^|[\\/])\./.test(name) || (/\.jsx?$/.test(name) && fs.existsSync(filePath.replace(/\.jsx?$/, '.ts')));
    if (text === undefined || isHidden || /@flow\b/.test(text)) return [];
    const file = path.join(folder, 'src', name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return { file, lines: text.split('\n').length };
  });
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  const names = files.map(({ file }) => file);
  write('package.json', '{ "private": true }');
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...TSCONFIG.compilerOptions, ...aliasesOf(source) }, files: names }),
  );
  write('files.json', JSON.stringify(names));
  write('floor.config.cjs', eslintConfig(false));
  return { folder, lines: files.reduce((sum, { lines }) => sum + lines, 0) };
}

/** The `paths` of a repository's top config, without which most of its imports would lead nowhere. */
function aliasesOf(source) {
  const name = ['tsconfig.json', 'tsconfig.base.json']
    .map((each) => path.join(source, each))
    .filter((each) => fs.existsSync(each));
  const { baseUrl = '.', paths } =
    name.map((file) => ts.readConfigFile(file, ts.sys.readFile).config?.compilerOptions).find((it) => it?.paths) ?? {};
  const moved = Object.entries(paths ?? {}).map(([alias, targets]) => [
    alias,
    targets.map((target) => `./${path.posix.join('src', baseUrl, target)}`),
  ]);
  return { paths: Object.fromEntries(moved) };
}

function installOxlint(scratch) {
  const folder = fs.mkdtempSync(path.join(scratch, 'oxlint-'));
  execFileSync('npm', ['install', '--prefix', folder, '--no-audit', '--no-fund', ...OXLINT], { stdio: 'ignore' });
  process.env.PATH = `${path.join(folder, 'node_modules/.bin')}${path.delimiter}${process.env.PATH}`;
  return path.join(folder, 'node_modules/oxlint/bin/oxlint');
}

export function repositories(scratch, _corpus, { from }) {
  const oxlint = installOxlint(scratch);
  const rows = listed().map((repository) => {
    const { folder, lines } = layOut(scratch, repository, from);
    const run = (...args) => runOnce(scratch, folder, args);
    const [parse, command] = alternate(3, [
      () => run(path.join(root, 'bench/lint/parse.cjs'), 'files.json'),
      () => run(COMMAND, 'src'),
    ]);
    const floor = run(ESLINT, '--config', 'floor.config.cjs', '--no-inline-config', 'src');
    const rust = run(oxlint, '--type-aware', '--silent', 'src');
    fs.rmSync(folder, { recursive: true });
    return {
      name: repository.repo,
      lines,
      seconds: command.seconds,
      ofParse: command.seconds / parse.seconds,
      timesEslint: floor.seconds / command.seconds,
      ofOxlint: command.seconds / rust.seconds,
      memory: command.megabytes / floor.megabytes,
    };
  });
  const figures = ['seconds', 'ofParse', 'timesEslint', 'ofOxlint', 'memory'];
  printTable(
    'Real repositories',
    [
      'repository',
      'lines',
      'seconds',
      'time, of a bare parse',
      'speed, of typed ESLint',
      'time, of oxlint',
      'memory, of typed ESLint',
    ],
    [
      ...rows.map((row) => [row.name, row.lines, ...figures.map((name) => row[name].toFixed(2))]),
      [
        'median',
        median(rows.map(({ lines }) => lines)),
        ...figures.map((name) => median(rows.map((row) => row[name])).toFixed(2)),
      ],
    ],
  );
}
