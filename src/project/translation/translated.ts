import type ts from 'typescript';
import type { Draft } from './draft.js';
import type { Script } from './script.js';

/** A file as plain code that does what the file does. */
export interface Translated {
  readonly draft: Draft;
  /** Unless the file's name tells it. */
  readonly kind?: ts.ScriptKind;
  /** A component's scripts. A file that has no markup lists none. */
  readonly scripts?: readonly Script[];
  /** What was left out, for the user to know. */
  readonly notice?: string | undefined;
  /** Whether the framework does what this translation says after a fix, as it did before. */
  readonly staysFaithful?: (before: ts.SourceFile, after: ts.SourceFile) => boolean;
}

/** It throws `Malformed` or `Unsupported` for a source that it cannot translate. */
export type Translator = (source: string) => Translated;

/** A syntax error, at an offset of the source. */
export class Malformed extends Error {
  readonly at: number;

  constructor(message: string, at: number) {
    super(message);
    this.at = at;
  }
}

/** A file in a language that we do not read. The message is a clause, such as "its script is in CoffeeScript". */
export class Unsupported extends Error {}

/**
 * A global that nothing declares, so the analysis takes it for code that it cannot see. It stands for the framework,
 * which may keep, change or call whatever it is given.
 */
export const FRAMEWORK = '__framework';

/** A statement that marks a loop as one that draws markup, as JSX would. */
export const DRAWS_MARKUP = '`<template ${0}>`;\n';
