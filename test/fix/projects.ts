import path from 'node:path';
import { afterAll } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { Programs } from '../support/programs.js';
import { linterDependency } from '../support/user-project.js';

/** What `--fix` and the first report make of a small project. */
export interface Outcome {
  /** The text of the first file after `--fix`, if that changed it. */
  readonly output: string | undefined;
  readonly message: string | undefined;
  readonly suggestions: number | undefined;
}

export type Files = Readonly<Record<string, string | object>>;

/** Gives a function that fixes a project of its own, under `strict`. An object is saved as JSON. */
export function useProjects(): (files: Files) => Outcome {
  const programs = new Programs();
  let count = 0;
  afterAll(() => {
    programs.remove();
  });
  return (files) => {
    const folder = path.join(programs.root, `project${String(count++)}`);
    const manifest = { type: 'module', dependencies: linterDependency, hashset: { preset: 'strict' } };
    const options = { strict: true, target: 'ES2022', lib: ['ES2022'], module: 'NodeNext', types: [] };
    const all = {
      'tsconfig.json': { compilerOptions: options },
      ...files,
      'package.json': { ...manifest, ...(files['package.json'] as object | undefined) },
    };
    for (const [name, content] of Object.entries(all))
      programs.write(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
    const main = path.join(folder, Object.keys(files)[0] ?? '');
    const engine = new Engine({ cwd: folder });
    const [report] = engine.lintFile(main).messages;
    const output = engine.fixFiles([main])[0]?.output;
    return { output, message: report?.message, suggestions: report?.suggestions.length };
  };
}
