import ts from 'typescript';
import { append, entry, memoise } from '../../../base/memo.js';
import { ANY_PROPERTY } from '../../models/ports.js';
import { isSamePlace } from '../../pointsto/access-paths.js';
import { isHolder } from '../../syntax/holders.js';
import {
  contains,
  hasModifier,
  isAccess,
  isAssignment,
  isFunction,
  nameOf,
  outermost,
  scopeOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import { declaredTypeOf, isLibraryType, isPrimitive } from '../../types/index.js';
import { type Home, homeOf, idOf } from './homes.js';
import { type KeyedOperation, keyedOperationsIn } from './operations.js';

/** Anything that is used with keys: a set, a map, a plain object, or a store that is known only by its methods. */
export interface Container {
  readonly home: Home;
  readonly style: KeyedOperation['style'];
  /** By file, and then in source order. */
  readonly operations: readonly KeyedOperation[];
}

/** A name that more files mention than this is looked for only in the file that declares it. */
const MOST_FILES = 60;

class ContainerIndex {
  private readonly operations = new Map<ts.SourceFile, KeyedOperation[]>();
  private readonly byFile = new Map<ts.SourceFile, Map<string, Container>>();
  private readonly whole = new Map<string, Container>();

  constructor(private readonly program: ProgramIndex) {}

  operationsIn(file: ts.SourceFile): readonly KeyedOperation[] {
    return entry(this.operations, file, () => keyedOperationsIn(this.program, file));
  }

  /** Each with the operations of that file alone. */
  inFile(file: ts.SourceFile): ReadonlyMap<string, Container> {
    return entry(this.byFile, file, () => {
      const homes = new Map<string, Home>();
      const groups = new Map<string, KeyedOperation[]>();
      for (const operation of this.operationsIn(file)) {
        const home = isIndexing(this.program, operation) ? undefined : homeOf(this.program, operation.container);
        if (!home) continue;
        const id = `${operation.style} ${idOf(home)}`;
        homes.set(id, home);
        append(groups, id, operation);
      }
      const containers = new Map<string, Container>();
      for (const [id, home] of homes) {
        const operations = groups.get(id) ?? [];
        containers.set(id, { home, style: operations[0]?.style ?? 'method', operations });
      }
      return containers;
    });
  }

  everywhere({ home, style }: Container, file: ts.SourceFile): Container {
    const id = `${style} ${idOf(home)}`;
    const gather = (files: readonly ts.SourceFile[]): Container => {
      const operations = files.flatMap((each) => this.inFile(each).get(id)?.operations ?? []);
      return {
        home,
        style,
        operations: style === 'method' ? pastSharedArgument(this.program, operations) : operations,
      };
    };
    const files = filesOf(this.program, home);
    return files.includes(file) ? entry(this.whole, id, () => gather(files)) : gather([...files, file]);
  }
}

/** `row[0]` and `items[i]` are on an array, a tuple or a string. */
function isIndexing(program: ProgramIndex, { style, key, container }: KeyedOperation): boolean {
  if (style !== 'property') return false;
  if (ts.isNumericLiteral(key)) return true;
  const type = declaredTypeOf(program, container);
  return isLibraryType(type, 'Array') || isPrimitive(type, 'string');
}

const indexOf = memoise((program: ProgramIndex) => new ContainerIndex(program));

/** The containers that a file uses  with a key, each with its operations in all files. */
export function containersIn(program: ProgramIndex, file: ts.SourceFile): Container[] {
  const index = indexOf(program);
  return [...index.inFile(file).values()].map((each) => index.everywhere(each, file));
}

/** The operations that lie inside a function or a file. */
export function operationsWithin(program: ProgramIndex, scope: ts.Node): KeyedOperation[] {
  return indexOf(program)
    .operationsIn(scope.getSourceFile())
    .filter(({ site }) => contains(scope, site));
}

const filesByName = memoise<ProgramIndex, Map<string, readonly ts.SourceFile[]>>(() => new Map());

/** The files that can name a home. */
function filesOf(program: ProgramIndex, home: Home): readonly ts.SourceFile[] {
  const { root } = home;
  const file = root.getSourceFile();
  const name = ts.isSourceFile(root) || scopeOf(root) || isPrivate(program, home) ? undefined : lastNameOf(home);
  if (name === undefined) return [file];
  return entry(filesByName(program), `${file.fileName} ${name}`, () => {
    const modules = program.modules.componentOf(root).modulesWith(name);
    return modules.length > MOST_FILES ? [file] : [...new Set([file, ...modules.map((module) => module.parse())])];
  });
}

function lastNameOf({ root, path }: Home): string | undefined {
  return path.findLast((field) => field !== ANY_PROPERTY) ?? (isHolder(root) ? nameOf(root.name) : undefined);
}

function isPrivate({ classes }: ProgramIndex, { root, path: [field = ''] }: Home): boolean {
  if (ts.isClassLike(root) || isFunction(root)) {
    const members = classes.membersOf(root).get(field) ?? [];
    return field.startsWith('#') || members.some((member) => hasModifier(member, ts.SyntaxKind.PrivateKeyword));
  }
  return false;
}

/** In `store.get(context, key)` and `store.set(context, key, value)` the key is the second argument. */
function pastSharedArgument(program: ProgramIndex, operations: readonly KeyedOperation[]): readonly KeyedOperation[] {
  const shifted = operations.flatMap((operation) => {
    const [first, key, value] = ts.isCallExpression(operation.site) ? operation.site.arguments : [];
    const isShared =
      first && operations.some((other) => other.kind !== operation.kind && isSamePlace(program, first, other.key));
    // Options come last in each call, and a key does not.
    const isOptions = key !== undefined && operations.some(({ site }) => endsWith(program, site, key));
    return key && !isFunction(key) && !isOptions && (value ?? operation.kind !== 'write')
      ? { operation: { ...operation, key }, isShared }
      : [];
  });
  const isShifted = shifted.length === operations.length && shifted.some(({ isShared }) => isShared);
  return isShifted ? shifted.map(({ operation }) => operation) : operations;
}

function endsWith(program: ProgramIndex, site: ts.Node, argument: ts.Node): boolean {
  const last = ts.isCallExpression(site) ? site.arguments[2] : undefined;
  return last !== undefined && isSamePlace(program, last, argument);
}

/** The expressions that are put in a container's home, with `undefined` for a value that comes from out of sight. */
export function valuesOf(program: ProgramIndex, { home }: Container): (ts.Node | undefined)[] {
  const { root, path } = home;
  const field = path.at(-1);
  if (field === undefined) return valuesOfVariable(program, root);
  if (field === ANY_PROPERTY) return [undefined];
  const id = idOf(home);
  const assigned = filesOf(program, home)
    .flatMap((file) => syntaxIndexOf(file).members.get(field) ?? [])
    .filter((access) => isAccess(access) && assignedTo(access))
    .filter((access) => {
      const other = homeOf(program, access);
      return other && idOf(other) === id;
    })
    .map(assignedTo);
  const values = [...declaredValuesOf(program, root, path), ...assigned];
  return values.length > 0 ? values : [undefined];
}

function valuesOfVariable({ variables }: ProgramIndex, declaration: ts.Node): (ts.Node | undefined)[] {
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return [undefined];
  const variable = variables.of(declaration.name);
  const assigned = variable ? variables.referencesTo(variable).writes.map(assignedTo) : [];
  return declaration.initializer || assigned.length === 0 ? [declaration.initializer, ...assigned] : assigned;
}

function declaredValuesOf(
  { classes }: ProgramIndex,
  root: ts.Node,
  [field, ...rest]: readonly string[],
): (ts.Node | undefined)[] {
  if (field === undefined || rest.length > 0) return [];
  if (ts.isClassLike(root)) {
    return (classes.membersOf(root).get(field) ?? []).flatMap((member): (ts.Node | undefined)[] => {
      if (ts.isPropertyDeclaration(member)) return member.initializer ? [member.initializer] : [];
      return isAccess(member) ? [] : [undefined];
    });
  }
  const literal = ts.isVariableDeclaration(root) && root.initializer ? unwrap(root.initializer) : root;
  const properties = ts.isObjectLiteralExpression(literal) ? literal.properties.filter(ts.isPropertyAssignment) : [];
  return properties.filter(({ name }) => nameOf(name) === field).map(({ initializer }) => initializer);
}

function assignedTo(target: ts.Node): ts.Node | undefined {
  const node = outermost(target);
  return isAssignment(node.parent) && node.parent.left === node ? node.parent.right : undefined;
}
