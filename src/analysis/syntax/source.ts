import type { Codebase } from './codebase.js';
import { Classes } from './classes.js';
import { Mentions } from './mentions.js';
import { Modules } from './modules.js';
import { Retention } from './retention.js';
import { Variables } from './variables.js';

/** What a program's syntax says. No answer here has a budget, so all questions share them. */
export interface Source {
  readonly program: Codebase;
  readonly variables: Variables;
  readonly modules: Modules;
  readonly classes: Classes;
  readonly mentions: Mentions;
  readonly retention: Retention;
}

export function sourceOf(program: Codebase, isLibrary: (specifier: string) => boolean): Source {
  const variables = new Variables(program);
  const modules = new Modules(program, variables, isLibrary);
  const classes = new Classes(variables, modules);
  return {
    program,
    variables,
    modules,
    classes,
    mentions: new Mentions(modules, classes),
    retention: new Retention(variables, modules, classes),
  };
}
