import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';

async function bundle(names: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from 'hashset-core'`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

describe('a bundle', () => {
  it('of HashSet alone is at most 7 kB gzipped', async () => {
    expect(gzipSync(await bundle('HashSet')).length).toBeLessThanOrEqual(7000);
  });

  it('of what a fix imports has no persistent collection and no order', async () => {
    const persistent = /Immutable|Sorted|VectorMap|nodejs\.util\.inspect|natural order/;
    expect(await bundle('HashSet, HashMap, Hash, hashDistinct')).not.toMatch(persistent);
    expect(await bundle('SortedSet')).toMatch(persistent);
  });
});
