import ts from 'typescript';
import { append, entry, memoise } from '../../base/memo.js';
import { type ImportComponent, isForeign, type Modules } from './modules.js';
import {
  type Access,
  accessedName,
  annotationOf,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  isWritten,
  nameOf,
  outermost,
  parametersOf,
  type Scope,
  scopeOf,
  unwrap,
} from './nodes.js';
import { bodyOf, syntaxIndexOf } from './syntax-index.js';
import type { Variables } from './variables.js';

/**
 * What gives an object a property: a member of its class, a parameter property, a method on its prototype, or a
 * write to `this` in its constructor.
 */
export type Member = ts.ClassElement | ts.ParameterDeclaration | ts.ObjectLiteralElementLike | Access;

export type Lineage = readonly [Scope, ...Scope[]];

const MAY_EXTEND = /\bclass\b[^{]*\bextends\b/;

/** Classes and constructor functions, which are treated alike. */
export class Classes {
  private readonly members = new Map<Scope, Map<string, Member[]>>();
  private readonly prototypes = new Map<Scope, boolean>();
  private readonly lineages = new Map<Scope, Lineage>();
  private readonly subclasses = new Map<ImportComponent, Map<Scope, Scope[]>>();

  constructor(
    private readonly variables: Variables,
    private readonly modules: Modules,
  ) {}

  /** The class and then its base classes, as far as they are in the project. */
  lineageOf(type: Scope): Lineage {
    return entry(this.lineages, type, () => {
      const lineage = new Set([type]);
      for (const each of lineage) {
        const heritage = heritageOf(each);
        const base = heritage && this.named(heritage);
        if (base) lineage.add(base);
      }
      return [type, ...[...lineage].slice(1)];
    });
  }

  /** The classes that extend a class, at any depth. */
  subclassesOf(type: Scope): readonly Scope[] {
    const component = this.modules.componentOf(type);
    const byBase = entry(this.subclasses, component, () => {
      const found = new Map<Scope, Scope[]>();
      for (const heir of component.filesMatching(MAY_EXTEND).flatMap((file) => syntaxIndexOf(file).subclasses)) {
        for (const base of this.lineageOf(heir).slice(1)) append(found, base, heir);
      }
      return found;
    });
    return byBase.get(type) ?? [];
  }

  /** The project class that the annotation of a parameter or a field names. */
  annotatedOn(declaration: ts.Node | undefined): Scope | undefined {
    const isTyped = declaration && (ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration));
    const type = isTyped ? annotationOf(declaration) : undefined;
    const named = type && ts.isTypeReferenceNode(type) ? this.named(type.typeName) : undefined;
    return named && ts.isClassLike(named) ? named : undefined;
  }

  /** The `extends` expression at the top of a lineage, if it leaves the project. */
  foreignBaseOf(type: Scope): ts.Expression | undefined {
    return heritageOf(this.lineageOf(type).at(-1) ?? type);
  }

  /** The class or function that a name stands for. */
  named(name: ts.Node): Scope | undefined {
    const resolved = this.modules.resolve(name);
    return resolved && !isForeign(resolved) && (ts.isClassLike(resolved) || isFunction(resolved))
      ? resolved
      : undefined;
  }

  /** The instance members that a class itself declares, by name. */
  membersOf(type: Scope): ReadonlyMap<string, readonly Member[]> {
    return entry(this.members, type, () => {
      const members = new Map<string, Member[]>();
      const declared = ts.isClassLike(type) ? declaredMembers(type) : [];
      const written = bodyOf(type).thisUses.flatMap(({ parent }) =>
        isAccess(parent) && isWritten(parent) ? parent : [],
      );
      for (const member of [...declared, ...written, ...this.prototypeMembers(type)]) {
        const name = isAccess(member) ? accessedName(member) : member.name && nameOf(member.name);
        if (name !== undefined) append(members, name, member);
      }
      return members;
    });
  }

  /** The objects whose properties a constructor copies onto `this`, with `Object.assign`. */
  assignedTo(type: Scope): readonly ts.Expression[] {
    return assignedTo(type);
  }

  /** Whether a plain function is used as a class, with members on its prototype. */
  hasPrototype(type: Scope): boolean {
    return entry(this.prototypes, type, () => this.prototypeMembers(type).length > 0);
  }

  /** Whether instances have the member, from their own class or a base class. */
  has(type: Scope, name: string): boolean {
    return this.lineageOf(type).some((each) => this.membersOf(each).has(name));
  }

  /** The class whose instances have the function as a method or an accessor. */
  ownerOf(method: Scope): Scope | undefined {
    if (ts.isClassElement(method) && ts.isClassLike(method.parent)) return isStatic(method) ? undefined : method.parent;
    const node = outermost(method);
    const property = ts.isPropertyAssignment(node.parent) ? node.parent : node;
    const isInLiteral = ts.isObjectLiteralExpression(property.parent);
    const assignment = isInLiteral ? property.parent.parent : node.parent;
    if (!isAssignment(assignment) || !isAccess(assignment.left)) return undefined;
    const prototype = isInLiteral ? assignment.left : assignment.left.expression;
    return isPrototype(prototype) ? this.named(prototype.expression) : undefined;
  }

  /** The class that a `this` is an instance of, or else the function, the literal or the file that it belongs to. */
  ownerOfThis(node: ts.Node): ts.Node {
    let scope = scopeOf(node);
    while (scope && ts.isArrowFunction(scope)) scope = scopeOf(scope);
    if (!scope || ts.isClassLike(scope)) return scope ?? node.getSourceFile();
    const { parent } = ts.isPropertyAssignment(scope.parent) ? scope.parent : scope;
    return this.ownerOf(scope) ?? (ts.isObjectLiteralExpression(parent) || ts.isClassLike(parent) ? parent : scope);
  }

  private prototypeMembers(type: Scope): Member[] {
    const name = ts.isVariableDeclaration(type.parent) ? type.parent.name : type.name;
    const variable = name && ts.isIdentifier(name) ? this.variables.of(name) : undefined;
    if (!variable || !syntaxIndexOf(type.getSourceFile()).members.has('prototype')) return [];
    return this.variables.referencesTo(variable).reads.flatMap(({ parent: prototype }): readonly Member[] => {
      if (!isPrototype(prototype)) return [];
      const { parent } = prototype;
      if (isAccess(parent) && isWritten(parent)) return [parent];
      const literal = isAssignment(parent) && parent.left === prototype ? unwrap(parent.right) : prototype;
      return ts.isObjectLiteralExpression(literal) ? literal.properties : [];
    });
  }
}

const assignedTo = memoise((type: Scope): readonly ts.Expression[] =>
  bodyOf(type).thisUses.flatMap((self) => {
    const call = self.parent;
    const isAssign =
      ts.isCallExpression(call) && call.arguments[0] === self && call.expression.getText() === 'Object.assign';
    return isAssign ? call.arguments.slice(1) : [];
  }),
);

function declaredMembers(type: ts.ClassLikeDeclaration): Member[] {
  const properties = parametersOf(type).filter((each) => ts.isParameterPropertyDeclaration(each, each.parent));
  return [...properties, ...type.members.filter((member) => !isStatic(member) && (!isFunction(member) || member.body))];
}

function heritageOf(type: Scope): ts.Expression | undefined {
  if (!ts.isClassLike(type)) return undefined;
  return type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

export function isPrototype(node: ts.Node): node is ts.PropertyAccessExpression & { readonly isPrototype: true } {
  return ts.isPropertyAccessExpression(node) && node.name.text === 'prototype';
}
