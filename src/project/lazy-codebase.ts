import type ts from 'typescript';
import { checkerOf } from '../analysis/syntax/checker.js';
import type { Codebase, Module } from '../analysis/syntax/codebase.js';

import { isOwn, type LazyModules } from './lazy-modules.js';
import { withParents } from './parse.js';
import { isJavaScript } from './paths.js';

interface Host {
  readonly options: ts.CompilerOptions;
  members(): ReadonlySet<string>;
  isForcedModule(file: string): boolean;
  program(): ts.Program;
  textOf(fileName: string): string | undefined;
  declarationsOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined;
}

const MODULE_SYNTAX = /^(?:import|export)\b(?!\s*\()/m;
const COMMON_JS = /^(?:module\.exports\b|exports\.|(?:const|let|var) .*= require\()/m;

/**
 * Parsing and binding a whole project costs more than analysing it. This codebase parses a file when it is first read,
 * and builds a program only when it is asked for a type.
 */
export class LazyCodebase implements Codebase {
  readonly #host: Host;
  readonly #modules: LazyModules;

  #reached: readonly Module[] | undefined;

  constructor(host: Host, modules: LazyModules) {
    this.#host = host;
    this.#modules = modules;
  }

  getCompilerOptions(): ts.CompilerOptions {
    return this.#host.options;
  }

  getTypeChecker(): ts.TypeChecker {
    return checkerOf(this.#host.program());
  }

  isSourceFileDefaultLibrary(file: ts.SourceFile): boolean {
    return this.#host.program().isSourceFileDefaultLibrary(file);
  }

  modules(): readonly Module[] {
    if (this.#reached) return this.#reached;
    const reached = new Set(this.#ownMembers().map((file) => this.#modules.at(file)));
    for (const module of reached) for (const imported of module.imports().values()) if (imported) reached.add(imported);
    return (this.#reached = [...reached]);
  }

  fileOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    return this.#modules.importedBy(specifier.getSourceFile(), specifier.text)?.parse();
  }

  declarationsOf(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    const file = this.#host.declarationsOf(specifier);
    return file && withParents(file);
  }

  textOf(fileName: string): string | undefined {
    return this.#host.textOf(fileName);
  }

  scripts(): readonly ts.SourceFile[] {
    return this.#ownMembers()
      .filter((file) => !this.#host.isForcedModule(file))
      .map((file) => this.#modules.at(file))
      .filter(({ text, fileName }) => !MODULE_SYNTAX.test(text) && !(isJavaScript(fileName) && COMMON_JS.test(text)))
      .map((module) => module.parse());
  }

  #ownMembers(): string[] {
    return [...this.#host.members()].filter(isOwn);
  }
}
