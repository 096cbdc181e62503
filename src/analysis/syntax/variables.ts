import ts from 'typescript';
import { append, entry } from '../../base/memo.js';
import type { Codebase } from './codebase.js';
import { isAssignment, isWritten, type Scope, scopeOf, unwrap } from './nodes.js';
import { declarationsAt, declaredIn, globalsOf, type Meaning } from './scopes.js';
import { syntaxIndexOf } from './syntax-index.js';

export interface Variable {
  readonly declaration: ts.NamedDeclaration;
  /** Every declaration of it: a `var` may have several. */
  readonly declarations: readonly ts.Node[];
  readonly name: string;
  readonly scope: Scope | undefined;
}

export interface References {
  readonly reads: readonly ts.Identifier[];
  readonly writes: readonly ts.Identifier[];
}

/** Resolves the names of a program to its variables. */
export class Variables {
  private readonly byName = new Map<ts.Node, Variable | undefined>();
  private readonly byDeclarations = new Map<readonly ts.Node[], Variable | undefined>();
  private globals: ReadonlyMap<string, ts.SourceFile> | undefined;
  private readonly memberReads = new Map<Variable, Map<string | undefined, ts.Identifier[]>>();
  private readonly references = new Map<Variable, References>();

  constructor(private readonly codebase: Codebase) {}

  /** The variable that an identifier declares or refers to, or none for a global. */
  of(name: ts.Identifier): Variable | undefined {
    return entry(this.byName, name, () => this.visibleAt(name, name.text));
  }

  visibleAt(location: ts.Node, name: string): Variable | undefined {
    const all = this.declarationsAt(location, name, 'value');
    return (
      all &&
      entry(this.byDeclarations, all, () => {
        const declarations = all.filter(isRuntimeDeclaration);
        const [declaration] = declarations;
        return declaration && { declaration, declarations, name, scope: scopeOf(declaration) };
      })
    );
  }

  /** What a name refers to, in its own file or in a script. Of several scripts, the first that declares it wins. */
  declarationsAt(location: ts.Node, name: string, meaning: Meaning): readonly ts.NamedDeclaration[] | undefined {
    const own = declarationsAt(location, name, meaning);
    if (own) return own;
    this.globals ??= new Map(
      this.codebase
        .scripts()
        .toReversed()
        .flatMap((file) => [...globalsOf(file)].map((global) => [global, file] as const)),
    );
    const script = this.globals.get(name);
    return script && declaredIn(script, name, meaning);
  }

  referencesTo(variable: Variable): References {
    return entry(this.references, variable, () => {
      const all = syntaxIndexOf(variable.declaration.getSourceFile()).names.get(variable.name) ?? [];
      const { pos, end } = variable.scope ?? variable.declaration.getSourceFile();
      const own = all.slice(firstFrom(all, pos), firstFrom(all, end)).filter((name) => this.of(name) === variable);
      return {
        reads: own.filter((name) => !isWritten(name) || readsBeforeWrite(name)),
        writes: own.filter(isWritten),
      };
    });
  }

  /** The reads of a namespace that can reach one export: those that name it, and those that name none. */
  readsOfMember(variable: Variable, name: string): readonly ts.Identifier[] {
    const byMember = entry(this.memberReads, variable, () => {
      const reads = new Map<string | undefined, ts.Identifier[]>();
      for (const read of this.referencesTo(variable).reads) {
        append(reads, ts.isPropertyAccessExpression(read.parent) ? read.parent.name.text : undefined, read);
      }
      return reads;
    });
    return [...(byMember.get(name) ?? []), ...(byMember.get(undefined) ?? [])];
  }

  isReassigned(variable: Variable): boolean {
    const isConstant = (ts.getCombinedNodeFlags(variable.declaration) & ts.NodeFlags.Const) !== 0;
    return !isConstant && this.referencesTo(variable).writes.length > 0;
  }

  /** The initialiser of a variable that is never assigned again, or else the expression itself. */
  constantOf(expression: ts.Node): ts.Node {
    const node = unwrap(expression);
    const variable = ts.isIdentifier(node) ? this.of(node) : undefined;
    if (!variable || !ts.isVariableDeclaration(variable.declaration)) return node;
    const { initializer } = variable.declaration;
    return initializer && this.referencesTo(variable).writes.length === 0 ? unwrap(initializer) : node;
  }
}

function isRuntimeDeclaration(node: ts.Declaration): boolean {
  if (node.getSourceFile().isDeclarationFile) return false;
  if (ts.isFunctionDeclaration(node)) return node.body !== undefined;
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

function readsBeforeWrite({ parent }: ts.Identifier): boolean {
  return isAssignment(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
}

/** The index of the first node that starts at or after a position. */
export function firstFrom(nodes: readonly ts.Node[], position: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.pos ?? position) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
