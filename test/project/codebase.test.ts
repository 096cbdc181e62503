import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { codebaseOf, type Codebase } from '../../src/analysis/syntax/codebase.js';
import { specifiersOf } from '../../src/analysis/syntax/exports.js';
import { syntaxIndexOf } from '../../src/analysis/syntax/syntax-index.js';
import { Variables } from '../../src/analysis/syntax/variables.js';
import { findSpecifiers } from '../../src/project/specifiers.js';
import { Workspace } from '../../src/project/workspace.js';
import { checkout, UserProject } from '../support/user-project.js';

function compilationOf(file: string) {
  const workspace = new Workspace(path.dirname(file));
  return { files: workspace.files, compilation: workspace.compilationOf(workspace.layout.projectOf(file)) };
}

/** Where each import leads and where each name is declared, in the project's own files. */
function answersOf(codebase: Codebase, resolve: (name: ts.Identifier) => readonly ts.Node[] | undefined) {
  const answersIn = (file: ts.SourceFile) => ({
    imports: specifiersOf(file).map((specifier) => codebase.fileOf(specifier)?.fileName),
    // The checker makes up declarations for the globals of CommonJS.
    names: [...syntaxIndexOf(file).names.values()]
      .flat()
      .filter(({ text }) => text !== 'module' && text !== 'exports')
      .map((name) => {
        const [declaration] =
          resolve(name)?.filter((it) => !it.getSourceFile().isDeclarationFile && !ts.isEnumMember(it)) ?? [];
        return [name.text, declaration?.getSourceFile().fileName, declaration?.pos].join();
      }),
  });
  return Object.fromEntries(codebase.modules().map((module) => [module.fileName, answersIn(module.parse())]));
}

function expectAnswersOfProgram(file: string): void {
  const codebase = compilationOf(file).compilation.codebase();
  const variables = new Variables(codebase);
  const lazy = answersOf(codebase, (name) => variables.declarationsAt(name, name.text, 'value'));
  const program = compilationOf(file).compilation.program();
  const flags = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  expect(lazy).toEqual(
    answersOf(
      codebaseOf(program),
      (name) => program.getTypeChecker().resolveName(name.text, name, flags, false)?.declarations,
    ),
  );
  expect(Object.keys(lazy)).toContain(file);
}

test("with no program, the answers on this repository's library are those of the checker", () => {
  expectAnswersOfProgram(path.join(checkout, 'src/core/index.ts'));
});

test('so are those on global scripts, namespaces, CommonJS and files outside the project', () => {
  const project = new UserProject({
    'app/tsconfig.json': '{}',
    'app/one.ts':
      'var shared = new Set();\nnamespace N { export const a = 1; }\nnamespace N { a; }\nenum E { A, B = A }',
    'app/two.ts': 'shared; hidden; function f(a, b = a) { var a; { let a; a; } arguments; return f; }',
    'app/scopes.ts': `
      const [x, { y = x, ...z }] = [1, { y: 2 }];
      for (let x = 0; x < 1; x++) { const y = x; y; }
      for (const { x } of []) x;
      switch (x) { case 1: let y = 2; default: y; }
      try { x; } catch (x) { x; } finally { x; }
      function hoists() { if (x) { var z = 1; } for (var i of []) {} return [z, i, later]; function later() {} }
      const named = function y() { return y; }, hides = function z() { const z = 1; return z; };
      class K { static { var x; x; } [x](x: number) { return x; } m(@dec(y) y: number) { return [y, K]; } }
      namespace A.B { export const c = B; }
      interface x {}
      export { x as w };`,

    'app/module.ts': "const hidden = 1;\n  export default function g() { g; import('../outside/a.js'); }",
    'app/common.js':
      "const { a } = require('../outside/b');\nmodule.exports = class C { m() { return [C, a, shared]; } };",
    'outside/a.ts': "export * from './b.js';",
    'outside/b.js': 'exports.a = 1;',
  });
  expectAnswersOfProgram(project.path('app/two.ts'));
});

test("a block's function is seen after the block in sloppy code alone", () => {
  const code = 'function outer() { if (outer) { function inner() {} } return inner; }';
  const project = new UserProject({ 'sloppy.js': code, 'strict.js': `'use strict'; ${code}` });
  const isSeen = (name: string) => {
    const { compilation } = compilationOf(project.path(name));
    const read = syntaxIndexOf(compilation.parse(project.path(name)).file).names.get('inner')?.[0];
    return read && new Variables(compilation.codebase()).of(read) !== undefined;
  };
  expect(['sloppy.js', 'strict.js'].map(isSeen)).toEqual([true, false]);
});

test('names and imports are answered with no file parsed but those asked about', () => {
  const project = new UserProject({
    'a.ts': "import { b } from './b';\nb;",
    'b.ts': 'export const b = 1;',
    'c.ts': "import './a';",
  });
  const { compilation } = compilationOf(project.path('a.ts'));
  const codebase = compilation.codebase();
  const { file } = compilation.parse(project.path('a.ts'));
  expect(new Variables(codebase).visibleAt(file, 'b')).toBeDefined();
  expect(codebase.modules()).toHaveLength(3);
  expect(['a.ts', 'b.ts', 'c.ts'].map((name) => compilation.uses(project.path(name)))).toEqual([true, false, false]);
});

test('a codebase ends when a file changes that it has only read', () => {
  const project = new UserProject({ 'a.ts': '', 'b.ts': '' });
  const { files, compilation } = compilationOf(project.path('a.ts'));
  const first = compilation.codebase();
  first.modules();
  expect(compilation.codebase()).toBe(first);
  files.setOverlay(project.path('b.ts'), "import './a';");
  expect(compilation.codebase()).not.toBe(first);
  expect(
    compilation
      .codebase()
      .modules()
      .map((module) => module.imports().size),
  ).toEqual([0, 1]);
});

test('specifiers are found in every spelling, and not in documentation', () => {
  const text = `
    /**
     * import { x } from 'documented';
     */
    // import 'disabled';
    /* first */ import a from"a";import'b'
    import
      * as c
      from // why
      'c';
    export * from 'd';
    import e = require('e');
    const glob = 'src/**/*.ts', f = await import(/* webpackChunkName: "f" */ \`f\`), g = require ( "g" );`;
  expect(findSpecifiers(text)).toEqual(['a', 'b', 'c', 'd', 'e', 'f', 'g']);
});
