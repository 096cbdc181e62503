// Builds dist: the command, the ESLint plugin, and the private TypeScript that both can fall back on.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { licencesOf, packagesIn } from './licences.js';

const require = createRequire(import.meta.url);
const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');
const dist = path.join(root, 'dist');
const read = (file) => fs.readFileSync(path.resolve(root, file), 'utf8');
const digestOf = (text) => createHash('sha256').update(text).digest('hex');

/** The folders of the packages whose code is in a bundle. */
const bundledPackages = new Set();

/** A process that is loading a file sees the old one or the new one, whole. */
function publish(name, text, mode = 0o644) {
  const file = path.join(dist, name);
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(text))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  fs.writeFileSync(draft, text, { mode });
  fs.renameSync(draft, file);
}

/** src/project/bundles.ts tells by the first line whether its cache of compiled code is of this build. */
function publishBundle(name, code) {
  publish(name, `// ${digestOf(code)}\n${code}`);
}

/**
 * Leaves `typescript` for src/project/bundles.ts to supply. Left to itself, esbuild would wrap its two thousand exports
 * anew for each module that imports it. They are getters, so they are copied once into plain properties.
 */
const linkTypeScript = {
  name: 'link-typescript',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, ({ path, namespace }) =>
      namespace === 'link' ? { path, external: true } : { path, namespace: 'link' },
    );
    build.onLoad({ filter: /./, namespace: 'link' }, () => ({
      contents: `export default { ...require('typescript') };`,
    }));
  },
};

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    plugins: [linkTypeScript],
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
    logLevel: 'warning',
    metafile: true,
    write: false,
    ...options,
  });
  for (const folder of packagesIn(metafile)) bundledPackages.add(folder);
  return outputFiles[0].text;
}

async function buildCommand() {
  publishBundle('command.cjs', await bundle('src/cli/main.ts'));
  publish(
    'cli.js',
    await bundle('src/cli/bin.ts', { format: 'esm', define: {}, banner: { js: '#!/usr/bin/env node' } }),
    0o755,
  );
}

async function buildPlugin() {
  const rules = await bundle('src/plugin/rule-bundle.ts');
  const module = {};
  new Function('module', 'require', '__filename', rules)(module, require, path.join(dist, 'rules.cjs'));
  publishBundle('rules.cjs', rules);
  publish('rules.json', JSON.stringify(module.exports.rules.map(({ name, meta }) => ({ name, meta }))));
  publishBundle('own-programs.cjs', await bundle('src/plugin/own-programs.ts'));

  // Both module systems get the same object: ESLint refuses two different plugins under one name.
  publish('plugin.cjs', await bundle('src/plugin.ts', { footer: { js: 'module.exports = module.exports.default;' } }));
  publish(
    'plugin.js',
    `import plugin from './plugin.cjs';\n\nexport const { meta, rules, configs } = plugin;\nexport default plugin;\n`,
  );

  const declaration = read('src/plugin/declaration.ts').replace(
    /^export .*\n/m,
    'declare const plugin: HashsetPlugin;\n',
  );
  const named = ['meta', 'rules', 'configs'].map((name) => `export declare const ${name}: HashsetPlugin['${name}'];\n`);
  publish('plugin.d.cts', `${declaration}export = plugin;\n`);
  publish('plugin.d.ts', `${declaration}${named.join('')}export default plugin;\n`);
}

/** Each framework's parser is a bundle of its own, which is loaded only when such a file is met. */
async function buildParsers() {
  for (const name of ['vue', 'svelte', 'astro', 'flow']) {
    const code = await bundle(`src/project/translation/parsers/${name}.ts`, {
      minify: true,
      // Vue's build for bundlers leaves out Babel, and its build for development has the words of its errors.
      alias: Object.fromEntries(
        ['compiler-dom', 'compiler-core'].map((part) => [`@vue/${part}`, `@vue/${part}/dist/${part}.esm-bundler.js`]),
      ),
      define: { 'import.meta.url': 'moduleUrl', 'process.env.NODE_ENV': '"development"' },
    });
    publishBundle(`parsers/${name}.cjs`, code);
  }
  publish('astro.wasm', fs.readFileSync(require.resolve('@astrojs/compiler/astro.wasm')));
}

/** Minified, and with no prose in its libraries, TypeScript takes half the room and loads sooner. */
async function buildTypeScript() {
  const main = require.resolve('typescript');
  const home = path.dirname(main);
  const stampFile = path.join(root, 'node_modules/.cache/typescript-build');
  const stamp = digestOf(read(path.join(home, '../package.json')) + esbuild.version + buildTypeScript.toString());
  const isBuilt = fs.existsSync(path.join(dist, 'typescript/typescript.cjs'));
  if (isBuilt && fs.existsSync(stampFile) && read(stampFile) === stamp) return;

  // The licence asks that each file keeps its copyright header, and says that it was changed.
  const headerOf = (text, change) =>
    `${/^\/\*![^]*?\*\//.exec(text)[0]}\n// Modified: ${change}. See ../THIRD-PARTY-LICENSES.txt.\n`;
  for (const name of fs.readdirSync(home).filter((file) => /^lib\b.*\.d\.ts$/.test(file))) {
    const text = read(path.join(home, name));
    const code = text.replace(/^[ \t]*\/\*[^]*?\*\//gm, '').replace(/^\s+/gm, '');
    publish(`typescript/${name}`, headerOf(text, 'other comments were removed') + code);
  }
  const { code } = await esbuild.transform(read(main), { minify: true, target: 'node20', legalComments: 'none' });
  publishBundle('typescript/typescript.cjs', headerOf(read(main), 'minified') + code);
  fs.mkdirSync(path.dirname(stampFile), { recursive: true });
  fs.writeFileSync(stampFile, stamp);
}

await Promise.all([buildTypeScript(), buildCommand(), buildPlugin(), buildParsers()]);
publish('THIRD-PARTY-LICENSES.txt', licencesOf(['node_modules/typescript', ...[...bundledPackages].sort()]));
