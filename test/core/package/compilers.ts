// The built library as a project's own toolchain may compile it again: a bundler that transpiles its dependencies does.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { transformSync } from '@babel/core';
import ts from 'typescript';
import type * as core from '../../../src/core/index.js';

type Compiler = (source: string) => string;

const babel = (loose: boolean) => (source: string) =>
  transformSync(source, {
    configFile: false,
    babelrc: false,
    presets: [['@babel/preset-env', { loose, targets: 'ie 11', modules: 'commonjs' }]],
  })?.code ?? '';

export const COMPILERS: Readonly<Record<string, Compiler>> = {
  'loose Babel': babel(true),
  Babel: babel(false),
  'TypeScript for ES2015': (source) =>
    ts.transpile(source, { target: ts.ScriptTarget.ES2015, module: ts.ModuleKind.CommonJS }, 'index.js'),
};

const compiled = new Map<Compiler, object>();

export function compiledBy(compiler: Compiler): typeof core {
  if (compiled.has(compiler)) return compiled.get(compiler) as typeof core;
  const source = readFileSync(new URL('../../../src/core/dist/index.js', import.meta.url), 'utf8');
  const exports = {};
  (runInThisContext(`(function (exports) {${compiler(source)}\n})`) as (exports: object) => void)(exports);
  compiled.set(compiler, exports);
  return exports as typeof core;
}
