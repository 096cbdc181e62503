import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { packageRoot } from './installation.js';

const DIST = path.join(packageRoot, 'dist');
const CACHE = path.join(DIST, 'cache');

/** The build starts each bundle with a comment that holds its digest. */
const DIGEST_LENGTH = 32;

type Wrapper = (module: object, exports: object, require: unknown, filename: string, dirname: string) => void;

/** The bundles that were compiled from their text, and so have no valid cache. */
const uncached = new Map<string, { readonly script: Script; readonly digest: Buffer }>();

let privateTypeScript: unknown;

/**
 * Runs one of the bundles in dist and returns its exports. Each call makes a new instance, whose `typescript` is the one
 * given, or else our private one. Enum values differ between versions, so an instance serves only that one's trees.
 */
export function loadBundle(name: string, typescript?: unknown): unknown {
  const filename = path.join(DIST, `${name}.cjs`);
  const require = createRequire(filename);
  const link = (id: string): unknown =>
    id === 'typescript' ? (typescript ?? (privateTypeScript ??= loadBundle('typescript/typescript'))) : require(id);
  const module = { exports: {} };
  const run = compile(filename).runInThisContext() as Wrapper;
  run(module, module.exports, Object.assign(link, require), filename, path.dirname(filename));
  return module.exports;
}

/**
 * Stores the code that V8 has compiled so far, which spares later runs most of their start-up. The cache lies beside the
 * bundles, so that only those who could change the code can change it.
 */
export function saveCompiledCode(): void {
  // A run that linted nothing has compiled little of use, and `init --dry-run` must leave no trace.
  if (privateTypeScript === undefined) return;
  for (const [cacheFile, { script, digest }] of uncached) {
    const draft = `${cacheFile}.${String(process.pid)}`;
    try {
      fs.mkdirSync(CACHE, { recursive: true });
      fs.writeFileSync(draft, Buffer.concat([digest, script.createCachedData()]));
      fs.renameSync(draft, cacheFile);
    } catch {
      // A read-only installation only starts more slowly.
      if (fs.existsSync(draft)) fs.rmSync(draft);
    }
  }
  uncached.clear();
}

function compile(filename: string): Script {
  const source = fs.readFileSync(filename);
  const digest = Buffer.from(source.subarray(0, DIGEST_LENGTH));
  const cacheFile = path.join(CACHE, `${path.basename(filename, '.cjs')}-${String(cachedDataVersionTag())}`);
  const cachedData = readCache(cacheFile, digest);
  const wrapped = `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.set(cacheFile, { script, digest });
  return script;
}

/** V8 checks only the length of the source, so the digest must tell whether the cache is of this build. */
function readCache(cacheFile: string, digest: Buffer): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cacheFile);
    return cache.subarray(0, DIGEST_LENGTH).equals(digest) ? cache.subarray(DIGEST_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}
