import path from 'node:path';
import { Engine, type EngineOptions } from '../../src/engine/engine.js';
import { ruleId, type UserProject } from '../support/user-project.js';

/** Lets fixes name the library in projects that have not installed it. */
export const manifest = JSON.stringify({ type: 'module', hashset: { importFrom: 'hashset-core' } });

export function engineIn(project: UserProject, options: Partial<EngineOptions> = {}): Engine {
  return new Engine({ cwd: project.root, ...options });
}

/** The lines of a file on which the lookup rule reports. Any fatal message is shown instead, to explain a failure. */
export function linesOf(engine: Engine, file: string): (number | string)[] {
  return engine
    .lintFile(file)
    .messages.filter((message) => message.fatal ?? message.ruleId === ruleId)
    .map((message) => (message.fatal ? message.message : message.line));
}

export function namesIn(project: UserProject, files: Iterable<string>): string[] {
  return [...files].map((file) => path.relative(project.root, file).replaceAll(path.sep, '/')).sort();
}

export function lookupFrom(specifier: string): string {
  return `import { seen } from '${specifier}';\nconsole.log(seen.has({ x: 1 }));\n`;
}
