// Builds hashset-core into src/core/dist: one ESM bundle, one CommonJS bundle, and declarations for each. Beside
// them, in vendored/, lies the library as one TypeScript file.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { rollup } from 'rollup';
import ts from 'typescript';
import { flatten } from './flatten.js';

const root = fileURLToPath(new URL('../src/core', import.meta.url));
const dist = path.join(root, 'dist');
const RELATIVE_IMPORT = /(?<=(?:from |import\()['"])(\.[^'"]*)\.js(?=['"])/g;

function programOf(entry, oldProgram) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { ...options, noEmit: false, noEmitOnError: true, declaration: true, skipLibCheck: true };
  return ts.createProgram([entry], emitting, undefined, oldProgram);
}

/** Compiles the sources in memory, to a map from each output's path below the root to its text. */
function compile(program) {
  const outputs = new Map();
  const { diagnostics } = program.emit(undefined, (file, text) => {
    outputs.set(path.relative(root, file).replaceAll(path.sep, '/'), text);
  });
  if (diagnostics.length > 0) {
    process.stderr.write(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    process.exit(1);
  }
  return outputs;
}

function resolve(importer, specifier) {
  return path.posix.join(path.posix.dirname(importer), specifier);
}

/** The declarations that the entry point reaches. Each comes twice, because its extension sets its module format. */
function declarations(outputs) {
  const files = new Map();
  const modules = new Set(['index']);
  for (const name of modules) {
    const text = outputs.get(`${name}.d.ts`);
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) modules.add(resolve(name, specifier));
    files.set(`${name}.d.ts`, text).set(`${name}.d.cts`, text.replace(RELATIVE_IMPORT, '$1.cjs'));
  }
  // Entry points last, so that they never name a file that is not there yet.
  return [...files].reverse();
}

async function bundles(outputs) {
  const bundle = await rollup({
    input: 'index.js',
    plugins: [
      {
        name: 'compiled',
        resolveId: (specifier, importer) => (importer ? resolve(importer, specifier) : specifier),
        load: (id) => outputs.get(id),
      },
    ],
  });
  const render = async (format) => (await bundle.generate({ format, esModule: true })).output[0].code;
  return [
    ['index.js', await render('es')],
    ['index.cjs', await render('cjs')],
  ];
}

/** Replaces a file in one step, so that a program that is loading the library never sees half of it. */
function publish(file, text) {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return;
  const draft = `${file}.${process.pid}.tmp`;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, text);
  renameSync(draft, file);
}

/** Compiling the one file gives its declarations, and shows that joining the modules has broken nothing. */
function vendored(program, entry) {
  const [source, types] = ['vendored/index.ts', 'vendored/types.d.ts'];
  const text = flatten(program, entry);
  publish(path.join(dist, source), text);
  return [
    [source, text],
    [types, compile(programOf(path.join(dist, source), program)).get('dist/vendored/index.d.ts')],
  ];
}

const entry = path.join(root, 'index.ts');
const program = programOf(entry);
const outputs = compile(program);
const files = new Map([...(await bundles(outputs)), ...vendored(program, entry), ...declarations(outputs)]);
for (const [name, text] of files) publish(path.join(dist, name), text);

for (const name of readdirSync(dist, { recursive: true })) {
  const isStale = /\.c?[jt]s$/.test(name) && !files.has(name.replaceAll(path.sep, '/'));
  if (isStale) rmSync(path.join(dist, name), { force: true });
}
