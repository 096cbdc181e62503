// Runs the examples in the library's TSDoc and guides. A line that ends in `// value` must give that value.
import { readdirSync, readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as source from '../../../src/core/index.js';
import { compiledBy, COMPILERS } from './compilers.js';

const root = new URL('../../../', import.meta.url);
const read = (path: string): string => readFileSync(new URL(path, root), 'utf8');
const CLAIM = /^(\S.*); \/\/ ((?:true|false|undefined|-?[\d.]+|'.*'|\[.*\]))$/gm;

/** Whether the example could run. One that names a variable of the reader's own cannot. */
function run(example: string, core: typeof source): boolean {
  const checked = example.replace(/^import .*$/gm, '').replace(CLAIM, (_, code: string, value: string) => {
    const [, declaration = '', name = code] = /^(const (\w+) = .*)$/.exec(code) ?? [];
    return `${declaration}; expect(${name}).toEqual(${value});`;
  });
  const code = ts.transpile(`(({ ${Object.keys(core).join()} }, expect) => {${checked}\n})`, {
    target: ts.ScriptTarget.ES2022,
  });
  try {
    (runInThisContext(code) as (...scope: unknown[]) => void)(core, expect);
    return true;
  } catch (error) {
    if (error instanceof ReferenceError) return false;
    throw new Error(`This example is wrong:\n${example}`, { cause: error });
  }
}

const libraries = [
  ['the sources', () => source] as const,
  ...Object.entries(COMPILERS).map(
    ([name, compiler]) => [`the build after ${name}`, () => compiledBy(compiler)] as const,
  ),
];

describe.each(libraries)('the examples, on %s,', (_, load) => {
  it('in TSDoc give what they claim', () => {
    const examples = readdirSync(new URL('src/core', root), { recursive: true, encoding: 'utf8' })
      .filter((name) => /^(?!dist|node_modules).*\.ts$/.test(name))
      .flatMap((name) => [...read(`src/core/${name}`).matchAll(/@example\n([^]*?)\*\//g)])
      .map(([, text = '']) => text.replace(/^ *\* ?/gm, ''))
      .filter((text) => text.search(CLAIM) >= 0);
    expect(examples.filter((example) => run(example, load())).length).toBeGreaterThan(90);
  });

  it.each(['src/core/README.md', 'docs/collections.md'])('in %s all run, and give what they claim', (path) => {
    const examples = Array.from(read(path).matchAll(/```ts\n([^]*?)```/g), ([, text = '']) => text);
    expect(examples).not.toEqual([]);
    expect(examples.filter((example) => !run(example, load()))).toEqual([]);
  });
});
