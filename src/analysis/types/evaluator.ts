import ts from 'typescript';
import { entry } from '../../base/memo.js';
import { AWAITED, type FieldName } from '../models/ports.js';
import { hasModifier, isFunction, isTyped } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { bodyOf } from '../syntax/syntax-index.js';
import { typeOfAnnotation } from './annotations.js';
import {
  awaited,
  type Bindings,
  type DeclaredType,
  libraryType,
  NO_BINDINGS,
  union,
  UNKNOWN,
} from './declared-type.js';
import { typeOfNode } from './expressions.js';
import { Names } from './names.js';

/** How many declarations deep a type is followed. Each depth has its own table, so a cycle ends the same way for all. */
const DEPTH = 20;
/** A function with more `return` statements than this needs an annotation. */
const MOST_RETURNS = 6;

export class Evaluator {
  readonly typeNames: Names;
  readonly valueNames: Names;
  private readonly known = Array.from({ length: DEPTH }, () => new Map<ts.Node, DeclaredType>());
  private readonly fields = new WeakMap<DeclaredType, Map<string, DeclaredType>>();
  private depth = 0;

  constructor(readonly program: ProgramIndex) {
    this.typeNames = new Names(program, 'type');
    this.valueNames = new Names(program, 'value');
  }

  of(node: ts.Node): DeclaredType {
    return this.remembered(node, () => typeOfNode(this, node));
  }

  ofAnnotation(node: ts.Node, bindings: Bindings = NO_BINDINGS): DeclaredType {
    const find = (): DeclaredType => typeOfAnnotation(this, node, bindings);
    return bindings.size === 0 ? this.remembered(node, find) : this.deeper(find, 2);
  }

  returnedBy(signature: ts.SignatureDeclaration, bindings: Bindings): DeclaredType {
    const annotation = signature.type ?? (isTyped(signature) ? undefined : ts.getJSDocReturnType(signature));
    if (annotation) return this.ofAnnotation(annotation, bindings);
    const returns = isFunction(signature) && !signature.asteriskToken ? bodyOf(signature).returns : [];
    if (returns.length === 0 || returns.length > MOST_RETURNS) return UNKNOWN;
    const type = union(returns.map((each) => this.of(each)));
    return hasModifier(signature, ts.SyntaxKind.AsyncKeyword)
      ? libraryType('Promise', [[[AWAITED], awaited(type)]])
      : type;
  }

  /** Literals that spread each other lead to the same field by exponentially many ways. */
  ofField(type: DeclaredType, field: FieldName, find: () => DeclaredType): DeclaredType {
    const fields = entry(this.fields, type, () => new Map<string, DeclaredType>());
    return entry(fields, `${this.depth} ${field}`, () => this.deeper(find));
  }

  /** Takes a step that may lead round a cycle. One whose result is not remembered costs more, since it may branch. */
  private deeper(find: () => DeclaredType, cost = 1): DeclaredType {
    if (this.depth >= DEPTH) return UNKNOWN;
    this.depth += cost;
    try {
      return find();
    } finally {
      this.depth -= cost;
    }
  }

  private remembered(node: ts.Node, find: () => DeclaredType): DeclaredType {
    const known = this.known[this.depth];
    return known ? entry(known, node, () => this.deeper(find)) : UNKNOWN;
  }
}
