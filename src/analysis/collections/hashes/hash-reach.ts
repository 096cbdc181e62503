import ts from 'typescript';
import type { Flow } from '../../pointsto/flow.js';
import { holderName } from '../../syntax/holders.js';
import type { ImportComponent } from '../../syntax/modules.js';
import { nameOf, type Scope, scopeOf } from '../../syntax/nodes.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import type { Analysis } from '../analysis.js';
import { hashSourcesIn } from './hash-codes.js';

/**
 * Whether a hash code may reach a file: one is made there, or a function that makes one is named there, or in a module
 * that it imports or is imported by. To follow every hash of a project for one file would parse most of the project.
 */
export function mayMeetHash(analysis: Analysis, file: ts.SourceFile): boolean {
  const { modules } = analysis.program;
  const holders = analysis.fact(filesWithHashes, modules.componentOf(file));
  if (holders.size === 0) return false;
  return holders.has(file.fileName) || modules.neighboursOf(file).some(({ fileName }) => holders.has(fileName));
}

function filesWithHashes(_: Flow, component: ImportComponent, analysis: Analysis): Set<string> {
  const sources = analysis.fact(hashSourcesIn, component).map(({ expr }) => expr.node);
  const naming = [...new Set(sources.flatMap(namesAround))].flatMap((name) => component.modulesWith(name));
  return new Set([...sources.map((node) => node.getSourceFile()), ...naming].map(({ fileName }) => fileName));
}

/** The names of the functions around a node, and of those in its file that call them. */
function namesAround(start: ts.Node): string[] {
  const { names, members } = syntaxIndexOf(start.getSourceFile());
  const found = new Set<string>();
  const pending = [start];
  for (const node of pending) {
    for (let scope = scopeOf(node); scope; scope = scopeOf(scope)) {
      const name = nameOfScope(scope);
      if (name === undefined || found.has(name)) continue;
      found.add(name);
      pending.push(...(names.get(name) ?? []), ...(members.get(name) ?? []));
    }
  }
  return [...found];
}

function nameOfScope(scope: Scope): string | undefined {
  return scope.name && !ts.isFunctionExpression(scope) ? nameOf(scope.name) : holderName(scope);
}
