import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { afterAll, describe, expect, test } from 'vitest';
import { Analysis } from '../../src/analysis/collections/analysis.js';
import { packageNameOf } from '../../src/base/package-json.js';
import { importCore } from '../../src/fix/imports.js';
import { judge } from '../../src/fix/safety/index.js';
import { codebaseOf } from '../../src/analysis/syntax/codebase.js';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-imports-'));
afterAll(() => {
  fs.rmSync(root, { recursive: true });
});

interface Project {
  readonly file?: string;
  readonly type?: string;
  readonly installed?: readonly string[];
  readonly names?: readonly string[];
  readonly importFrom?: string;
  readonly options?: ts.CompilerOptions;
}

/** Imports for the file's last statement. */
function importInto(text: string, project: Project = {}) {
  const { file: name = 'a.ts', type = 'module', installed = ['hashset-core'], names = ['HashSet'] } = project;
  const folder = fs.mkdtempSync(path.join(root, 'project-'));
  const write = (relative: string, content: string): string => {
    const target = path.join(folder, relative);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, content);
    return target;
  };
  const dependencies = Object.fromEntries(installed.map((specifier) => [packageNameOf(specifier), '*']));
  write('package.json', JSON.stringify({ type: type || undefined, dependencies }));
  for (const specifier of installed) write(`node_modules/${specifier}/index.d.ts`, '');
  const fileName = write(name, text);
  const program = ts.createProgram([fileName], { allowJs: true, noLib: true, types: [], ...project.options });
  program.getTypeChecker();
  const at = program.getSourceFile(fileName)?.statements.at(-1);
  if (!at) throw new Error('Expected a statement');

  const context = {
    analysis: new Analysis(codebaseOf(program, (name) => ts.sys.readFile(name))),
    settings: { importFrom: project.importFrom },
  };
  const { local, ...proposal } = importCore(context, at, names);
  const { edits } = proposal;
  const resolves = judge(context, proposal).kind === 'automatic';
  const output = edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text);
  return { output, resolves, locals: names.map(local) };
}

const IMPORT = "import { HashSet } from 'hashset-core';";
const REQUIRE = "const { HashSet } = require('hashset-core');";

describe('where a new import goes', () => {
  test.for([
    ['a shebang', '#!/usr/bin/env node\n'],
    ['directives', "'use client';\n'use strict';\n"],
    ['a licence', '/*! Kept by minifiers */\n'],
    ['a licence in line comments', '// Copyright 2020 Someone\n// All rights reserved.\n'],
    ['a pragma', '// @ts-nocheck\n'],
    ['a triple-slash reference', '/// <reference types="node" />\n'],
    ['a comment that disables rules in the file', '/* eslint-disable no-console */\n'],
    ['a comment that stands apart', '// About this file.\n\n'],
  ] as const)('below %s', ([, header]) => {
    expect(importInto(`${header}run();`).output).toBe(`${header}${IMPORT}\n\nrun();`);
  });

  test.for([
    ['a doc comment', '/** Runs. */\n'],
    ['a comment that disables rules on the next line', '// eslint-disable-next-line no-undef\n'],
    ['an expected error', '// @ts-expect-error\n\n'],
  ] as const)('above %s', ([, comment]) => {
    expect(importInto(`// @ts-check\n${comment}run();`).output).toBe(`// @ts-check\n${IMPORT}\n\n${comment}run();`);
  });

  test('after the opening imports and their trailing comments', () => {
    expect(importInto("import 'a'; // first\nrun();").output).toBe(`import 'a'; // first\n${IMPORT}\nrun();`);
  });
});

describe('how it is written', () => {
  test("in the file's quotes, semicolons and line ends", () => {
    expect(importInto('run("a")\r\n').output).toBe('import { HashSet } from "hashset-core"\r\n\r\nrun("a")\r\n');
  });

  test('with a semicolon where the next line would continue it', () => {
    expect(importInto('[1].map(run)\n', { file: 'a.cjs' }).output).toBe(`${REQUIRE}\n\n[1].map(run)\n`);
  });

  test.for(['class HashSet {}', 'type HashSet = 1;', 'function run(HashSet) {}', 'HashSet();'])(
    'under an alias beside %s',
    (text) => {
      const { output, locals } = importInto(text);
      expect(output).toContain('{ HashSet as CoreHashSet }');
      expect(locals).toEqual(['CoreHashSet']);
    },
  );

  test('under its own name beside a property of that name', () => {
    expect(importInto('run({ HashSet: 1 }.HashSet);').locals).toEqual(['HashSet']);
  });

  test.for([
    ['a.cjs', 'module', 'run();', REQUIRE],
    ['a.js', '', 'module.exports = 1;', REQUIRE],
    ['a.js', 'commonjs', 'run();', REQUIRE],
    ['a.js', '', 'export default 1;', IMPORT],
    ['a.js', 'module', 'run();', IMPORT],
    ['a.mjs', 'commonjs', 'run();', IMPORT],
    ['a.cts', 'module', 'export = 1;', "import hashset = require('hashset-core');"],
  ] as const)('for %s in a package of type "%s" that says %s', ([file, type, text, expected]) => {
    expect(importInto(text, { file, type })).toMatchObject({ output: `${expected}\n\n${text}`, resolves: true });
  });

  test('as a require where the compiler keeps module syntax verbatim', () => {
    const { locals } = importInto('run();', { file: 'a.cts', options: { verbatimModuleSyntax: true } });
    expect(locals).toEqual(['hashset.HashSet']);
  });

  test.for([
    ['a.js', 'run();'],
    ['a.ts', 'run();'],
    ['a.js', "if (typeof module === 'object') module.exports = 1;"],
  ] as const)('only as a suggestion in the classic script %s that says %s', ([file, text]) => {
    expect(importInto(text, { file, type: '' }).resolves).toBe(false);
  });
});

describe('an import that is already there', () => {
  test.for([
    [`${IMPORT}\n`, 'HashSet'],
    ["import { HashSet as Bag } from 'eslint-plugin-hashset/core';\n", 'Bag'],
    ["import * as core from 'hashset-core';\n", 'core.HashSet'],
    ["const core = require('hashset-core');\n", 'core.HashSet'],
  ] as const)('is reused: %s', ([line, local]) => {
    expect(importInto(`${line}run();`)).toEqual({ output: `${line}run();`, locals: [local], resolves: true });
  });

  test.for([
    ["import { Hash } from 'hashset-core';", "import { Hash, HashSet } from 'hashset-core';"],
    ["import {\n  Hash,\n} from 'hashset-core';", "import {\n  Hash,\n  HashSet,\n} from 'hashset-core';"],
    ["import { type HashSet } from 'hashset-core';", IMPORT],
    ["const { Hash } = require('hashset-core');", "const { Hash, HashSet } = require('hashset-core');"],
    ["import type { Hash } from 'hashset-core';", `import type { Hash } from 'hashset-core';\n${IMPORT}`],
  ] as const)('is extended: %s', ([before, after]) => {
    expect(importInto(`${before}\nrun();`).output).toBe(`${after}\nrun();`);
  });

  test('is not used under a name that a scope shadows', () => {
    const { output } = importInto(`${IMPORT}\nfunction run(HashSet) {}`);
    expect(output).toContain('{ HashSet, HashSet as CoreHashSet }');
  });
});

describe('where it comes from', () => {
  const both = ['hashset-core', 'eslint-plugin-hashset/core'];
  test.for([
    [{ installed: both, importFrom: '#hash' }, '#hash', true],
    [{ installed: both }, 'hashset-core', true],
    [{ installed: ['eslint-plugin-hashset/core'] }, 'eslint-plugin-hashset/core', true],
    [{ installed: [] }, 'eslint-plugin-hashset/core', false],
  ] as const)('%j', ([project, specifier, resolves]) => {
    const output = `import { HashSet } from '${specifier}';\n\nrun();`;
    expect(importInto('run();', project)).toMatchObject({ output, resolves });
  });
});
