import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { checkout } from './user-project.js';

/** Runs each program in turn in one process, and prints what each one printed. */
const RUNNER = `
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
const printed = [];
for (const file of JSON.parse(readFileSync(0, 'utf8'))) {
  const lines = [];
  console.log = (...values) => lines.push(format(...values));
  try {
    await import(pathToFileURL(file));
    for (let turn = 0; turn < 1000 && process.getActiveResourcesInfo().includes('Timeout'); turn++) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    await new Promise((resolve) => setImmediate(resolve));
    printed.push(lines.join('\\n'));
  } catch (error) {
    printed.push('crash: ' + error);
  }
}
process.stdout.write(JSON.stringify(printed), () => process.exit());
`;

const COMPILER_OPTIONS = {
  strict: true,
  target: 'ES2023',
  lib: ['ESNext'],
  module: 'NodeNext',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  allowJs: true,
  noEmit: true,
  skipLibCheck: true,
  types: ['node'],
};

/** A fix is automatic only where a production install would have the library. */
const dependencies = { 'hashset-core': '*' };

const COMPILED = /\.([cm]?)(?:tsx?|jsx)$/;

/** A file that does not compile becomes one that throws, so that only its own program fails. */
function toJavaScript(file: string, text: string): string {
  const loader = file.endsWith('x') ? 'tsx' : 'ts';
  const format = file.endsWith('.cts') ? 'cjs' : undefined;
  try {
    return transformSync(text, { loader, format, target: 'node20', jsx: 'automatic', keepNames: true }).code;
  } catch (error) {
    return `throw new SyntaxError(${JSON.stringify(String(error))});`;
  }
}

const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/** Parses each file of the checkout's packages once in a process. All programs have the same options, so they can share. */
function sharingHost(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const installed = `${checkout.replaceAll(path.sep, '/')}/`;
  return {
    ...host,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile(name, format) {
      if (!name.startsWith(installed)) return host.getSourceFile(name, format);
      if (!libraryFiles.has(name)) libraryFiles.set(name, host.getSourceFile(name, format));
      return libraryFiles.get(name);
    },
  };
}

/** A throwaway project that holds many small programs, and sees the checkout's packages. */
export class Programs {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-rules-')));
  readonly #uncompiled = new Map<string, string>();

  constructor(settings: object = {}) {
    this.write('package.json', JSON.stringify({ type: 'module', dependencies, hashset: settings }));
    this.write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['programs'] }));
    this.write('run.mjs', RUNNER);
    const modules = path.join(this.root, 'node_modules');
    fs.mkdirSync(modules);
    for (const name of fs.readdirSync(path.join(checkout, 'node_modules'))) {
      fs.symlinkSync(path.join(checkout, 'node_modules', name), path.join(modules, name));
    }
    fs.symlinkSync(checkout, path.join(modules, 'eslint-plugin-hashset'));
  }

  write(name: string, text: string): string {
    const file = path.resolve(this.root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    this.#uncompiled.set(file, text);
    return file;
  }

  /** The compiler's complaints about each of the files. */
  typeErrors(files: readonly string[]): Map<string, string[]> {
    if (files.length === 0) return new Map();
    const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, this.root);
    const configFilePath = path.join(this.root, 'tsconfig.json');
    const program = ts.createProgram(files, { ...options, configFilePath }, sharingHost(options));
    const errorsOf = (file: string) => {
      const source = program.getSourceFile(file);
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    };
    return new Map(
      files.map((file) => [
        file,
        errorsOf(file).map((error) => ts.flattenDiagnosticMessageText(error.messageText, ' ')),
      ]),
    );
  }

  /** What each of the programs prints. */
  run(mains: readonly string[]): Record<string, string> {
    if (mains.length === 0) return {};
    this.#compile();
    const compiled = JSON.stringify(mains.map((main) => this.#compiledPathOf(main)));
    const output = execFileSync(process.execPath, ['run.mjs'], {
      cwd: this.root,
      input: compiled,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const printed = JSON.parse(output) as string[];
    return Object.fromEntries(mains.map((main, index) => [main, printed[index]]));
  }

  /** Node then runs the programs with no loader, which would cost more than they do. */
  #compile(): void {
    for (const [file, text] of this.#uncompiled) {
      const target = this.#compiledPathOf(file);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, COMPILED.test(file) ? toJavaScript(file, text) : text);
    }
    this.#uncompiled.clear();
  }

  /** The linter takes `dist` for build output, and keeps it out of the project. */
  #compiledPathOf(file: string): string {
    return path.join(this.root, 'dist', path.relative(this.root, file)).replace(COMPILED, '.$1js');
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}
