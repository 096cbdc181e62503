import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Engine } from '../src/engine/engine.js';
import type { FileResult } from '../src/engine/result.js';
import { Programs } from './rules/programs.js';
import { checkout } from './support/user-project.js';

// test/cases/README.md explains the labels.
const LABEL = /^\/\/ (prints|intended|fix|starts|once|correct because): ?(.*)\n/;
const MARK = /\s*\/\/ BUG$/;

const root = path.join(checkout, 'test/cases');
const missed = fs.readFileSync(path.join(root, 'missed.txt'), 'utf8').match(/^[^#\s]+/gm);
const programs = new Programs();

function stage(name: string) {
  const source = path.join(root, name);
  const parts = fs.statSync(source).isDirectory() ? fs.readdirSync(source) : [''];
  const labels: Record<string, string> = {};
  const marks: string[] = [];
  const files = parts.map((part) => {
    let text = fs.readFileSync(path.join(source, part), 'utf8');
    for (let label = LABEL.exec(text); label; label = LABEL.exec(text)) {
      labels[label[1]] = label[2].replaceAll('\\n', '\n');
      text = text.slice(label[0].length);
    }
    const lines = text.split('\n');
    const file = programs.write(
      path.join('programs', name, part),
      lines.map((line) => line.replace(MARK, '')).join('\n'),
    );
    marks.push(...lines.flatMap((line, index) => (MARK.test(line) ? `${file}:${index + 1}` : [])));
    return file;
  });
  return {
    name,
    labels,
    marks,
    files,
    main: files.find((file) => path.basename(file).startsWith('main.')) ?? files[0],
  };
}

const cases = ['clean', 'fix', 'mismatch', 'object-keys', 'scan'].flatMap((kind) =>
  fs.readdirSync(path.join(root, kind)).map((name) => stage(`${kind}/${name}`)),
);
const files = cases.flatMap((each) => each.files);
const lint = (some: string[]) => {
  const engine = new Engine({ cwd: programs.root });
  return new Map(some.map((file) => [file, engine.lintFile(file)]));
};

let reports: Map<string, FileResult>;
let subset: Map<string, FileResult>;
let outputs: Map<string, string>;
let typeErrors: Map<string, string[]>;
let printed: Record<string, string>;

beforeAll(() => {
  reports = lint(files);
  subset = lint(files.filter((_, index) => index % 3 === 0).reverse());
  const fixes = new Engine({ cwd: programs.root }).fixFiles(files);
  outputs = new Map(fixes.flatMap(({ filePath, output }) => (output === undefined ? [] : [[filePath, output]])));
  for (const [file, output] of outputs) programs.write(file, output);
  const changed = cases.filter((each) => each.files.some((file) => outputs.has(file)));
  typeErrors = programs.typeErrors(changed.flatMap((each) => each.files));
  printed = programs.run(changed.map(({ main }) => main));
}, 600_000);

afterAll(() => {
  programs.remove();
});

test.for(cases)('$name', ({ name, labels, marks, files: own, main }) => {
  const messages = own.flatMap((file) => reports.get(file).messages.map((message) => ({ ...message, file })));
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  if (name.startsWith('clean/')) expect(messages).toEqual([]);
  const isFound = messages.some(({ file, line }) => marks.includes(`${file}:${line}`));
  if (marks.length > 0)
    expect(isFound, 'missed.txt lists exactly the cases that are missed').toBe(!missed.includes(name));

  const isChanged = own.some((file) => outputs.has(file));
  if (labels.fix) expect(isChanged).toBe(labels.fix === 'always');
  if (!isChanged) return;
  const text = fs.readFileSync(main, 'utf8');
  expect(own.flatMap((file) => typeErrors.get(file))).toEqual([]);
  expect(printed[main].trim()).toBe(labels.intended ?? labels.prints);
  if (labels.starts) expect(text.slice(0, labels.starts.length)).toBe(labels.starts);
  if (labels.once) expect(text.split(labels.once)).toHaveLength(2);
});

test('a report is the same whichever files are linted, and in whatever order', () => {
  for (const [file, result] of subset) expect(result).toEqual(reports.get(file));
});
