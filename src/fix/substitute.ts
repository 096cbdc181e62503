import ts from 'typescript';
import { append } from '../base/memo.js';
import type { Collection } from '../analysis/collections/collection.js';
import { equivalenceClassOf } from '../analysis/collections/equivalence.js';
import type { Plan } from '../analysis/collections/keys/plan.js';
import { holderOf, isHolder } from '../analysis/syntax/holders.js';
import { isAccess, isAssignment, isTyped, isWritten, nameOf, outermost, unwrap } from '../analysis/syntax/nodes.js';
import { syntaxIndexOf } from '../analysis/syntax/syntax-index.js';
import { type Edit, insert, replace } from './edit.js';
import { type Equality, writeEquality } from './equality.js';
import { type FixContext, importCore } from './imports.js';
import { writeCall } from './layout.js';
import { assuming, combine, doubt, type Proposal } from './proposal.js';

interface Site {
  readonly node: ts.NewExpression | ts.CallExpression;
  /** `Set` in `new Set()`, and `Map` in `Map.groupBy()`. */
  readonly name: ts.Node;
  readonly native: 'Set' | 'Map';
}

/** As `substitute`, for keys that are to be compared by a plan. */
export function substituteByPlan(
  context: FixContext,
  collection: Collection,
  plan: Plan | undefined,
): Proposal | undefined {
  const substitution = plan && substitute(context, collection, plan.equality);
  return substitution && combine(assuming({ kind: 'keys', plan, isHashed: true }), substitution);
}

/** Makes a native collection, its copies and all that share its uses a `HashSet` or a `HashMap`. */
export function substitute(
  context: FixContext,
  collection: Collection,
  equality: Equality = 'structural',
): Proposal | undefined {
  // The result of a method such as `union` is of its receiver's class.
  const collections = equivalenceClassOf(context.analysis, collection);
  const family = collections.filter(({ allocation }) => allocation.kind !== 'result' || !allocation.self);
  const sites = family.map(siteOf).filter((site) => site !== undefined);
  if (sites.length === 0 || sites.length < family.length) return undefined;

  const byFile = new Map<ts.SourceFile, Site[]>();
  for (const site of sites) append(byFile, site.node.getSourceFile(), site);
  const parts = [...byFile].flatMap(([file, own]) => {
    const names = [...own.map(({ native }) => `Hash${native}`), ...(equality === 'structural' ? [] : ['Hash'])];
    const core = importCore(context, own[0]?.node ?? file, names);
    const instance = equality === 'structural' ? undefined : writeEquality(equality, core.local('Hash'), file);
    return [
      core,
      ...own.map((site) => {
        const widening = keepNativeType(context, site, sites);
        const name = core.local(`Hash${site.native}`);
        const edits = [
          replace(site.name, name),
          ...(instance === undefined ? [] : addInstance(context, site, name, instance)),
        ];
        return combine(
          { edits: [...edits, ...(widening ?? [])] },
          assuming({ kind: 'library', at: site.node, isNew: false }),
          doubt('types', !widening || (instance !== undefined && !hasKeyType(site))),
        );
      }),
    ];
  });
  return combine(assuming({ kind: 'subclass', collections }), ...parts);
}

function siteOf({ allocation, type }: Collection): Site | undefined {
  const { node } = allocation.at;
  if (!ts.isCallOrNewExpression(node) || node.arguments?.some(ts.isSpreadElement)) return undefined;
  const callee = unwrap(node.expression);
  const name = ts.isNewExpression(node) ? callee : isAccess(callee) ? callee.expression : undefined;
  const isWellFormed = (node.arguments?.length ?? 0) <= (ts.isNewExpression(node) ? 1 : 2);
  return name && isWellFormed ? { node, name, native: type.collection === 'map' ? 'Map' : 'Set' } : undefined;
}

function addInstance({ analysis }: FixContext, { node, name }: Site, newName: string, instance: string): Edit[] {
  const file = node.getSourceFile();
  const { arguments: args } = node;
  if (!args) return [insert(file, node.end, `([], ${instance})`)];
  const [first, second] = args;
  const isPlain = !second && !/\n|\/[/*]/.test(node.getText());
  if (first && !isPlain) return [insert(file, (second ?? first).end, `, ${instance}`)];
  const callee = file.text.slice(node.getStart(), name.getStart()) + newName + file.text.slice(name.end, args.pos - 1);
  const call = writeCall(analysis.codebase, node, callee, [first ?? '[]', instance]).slice(callee.length);
  // The contents stay as they are, since another fix may lie in them.
  const [before = '', ...after] = first ? call.slice(1).split(first.getText()) : [];
  if (!first) return [{ file, start: args.pos, end: node.end, text: call.slice(1) }];
  return [
    ...(before === '' ? [] : [{ file, start: args.pos, end: first.getStart(), text: before }]),
    { file, start: first.end, end: node.end, text: after.join(first.getText()) },
  ];
}

/** With an instance and no contents, nothing but an annotation tells the compiler what the keys are. */
function hasKeyType({ node }: Site): boolean {
  return !isTyped(node) || node.typeArguments !== undefined || Boolean(node.arguments?.length) || isAnnotated(node);
}

function isAnnotated(node: ts.Node): boolean {
  const holder = holderOf(node);
  if (holder && isHolder(holder)) return !ts.isPropertyAssignment(holder) && holder.type !== undefined;
  return holder !== undefined || outermost(node) !== node;
}

/**
 * Where a type is inferred from the site, it would narrow to the subclass, and a value that is typed as a plain `Set`
 * could no longer be put in its place. Returns the edits that prevent this, or nothing if none can be written.
 */
function keepNativeType(context: FixContext, site: Site, sites: readonly Site[]): Edit[] | undefined {
  const { node, native } = site;
  if (!isTyped(node) || isAnnotated(node) || !mayBeReplaced(context, site, sites)) return [];
  if (!node.typeArguments) return undefined;
  const type = `${native}<${node.typeArguments.map((argument) => argument.getText()).join(', ')}>`;
  const holder = holderOf(node);
  const file = node.getSourceFile();
  const isDeclared = holder && isHolder(holder) && !ts.isPropertyAssignment(holder);
  return [isDeclared ? insert(file, holder.name.end, `: ${type}`) : insert(file, node.end, ` as ${type}`)];
}

function mayBeReplaced({ analysis: { program } }: FixContext, { node }: Site, sites: readonly Site[]): boolean {
  const holder = holderOf(node);
  const { parent } = node;
  if (!holder || !isHolder(holder)) {
    const isInferred = ts.isCallExpression(parent) ? !parent.typeArguments : ts.isArrowFunction(parent) && !parent.type;
    return sites.length > 1 && isInferred && node.typeArguments !== undefined;
  }
  if (ts.isParameter(holder)) return true;
  if (ts.isPropertyAssignment(holder)) return sites.length > 1 && node.typeArguments !== undefined;

  const variable =
    ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name) ? program.variables.of(holder.name) : undefined;
  const name = nameOf(holder.name) ?? '';
  const writes = variable
    ? program.variables.referencesTo(variable).writes
    : (sites.length > 1
        ? program.modules.componentOf(node).membersNamed(name)
        : (syntaxIndexOf(node.getSourceFile()).members.get(name) ?? [])
      ).filter(isWritten);
  return writes.some(({ parent: write }) => !isAssignment(write) || !sites.some((site) => site.node === write.right));
}
