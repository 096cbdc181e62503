import ts from 'typescript';
import type { BrokenContract } from '../analysis/checks/consistent-hash-eq/index.js';
import type { UncoveredRead } from '../analysis/checks/consistent-hash-eq/uncovered-reads.js';
import { printMember, type Protocol } from '../analysis/models/protocols.js';
import type { Conjunct } from '../analysis/symbolic/conjuncts.js';
import type { Method } from '../analysis/symbolic/owners.js';
import type { Read, Step } from '../analysis/symbolic/reads.js';
import {
  contains,
  findAll,
  type FunctionNode,
  isAccess,
  isAround,
  isTyped,
  parametersOf,
} from '../analysis/syntax/nodes.js';
import { type Edit, insert, replace } from './edit.js';
import { indentAt, styleOf } from './style.js';

/** A new hash for a contract: the old one with a normaliser added, or one of the compared fields. */
export function fixOfContract({
  contract,
  fault,
  conjuncts,
}: BrokenContract): { kind: 'normalise' | 'rehash'; edits: Edit[] } | undefined {
  const { node, hash, equality } = contract;
  const rehash = (edits: Edit[] | undefined) => edits && { kind: 'rehash' as const, edits };
  if (!equality?.code || fault.kind === 'converted') return undefined;
  if (fault.kind === 'defaulted') return rehash(passHash(conjuncts, equality.code, node));
  // A hash that is written elsewhere may serve other equalities too.
  if (!hash.name || !hash.code || !isAround(node, hash.code)) return undefined;
  const edits = fault.kind === 'unnormalised' ? normaliseInHash(fault, hash.code) : undefined;
  return edits ? { kind: 'normalise', edits } : rehash(rewriteHash(conjuncts, equality.code, hash.code));
}

/** Puts a value through a step of the equality. None unless the step's code means the same anywhere. */
function wrap(value: string | undefined, { op, node, effect }: Step): string | undefined {
  if (value === undefined || !ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
  if (/^Math\.(?:round|floor|ceil|trunc|abs)$/.test(op)) return `${op}(${value})`;
  const isKnown = /^(?:case|trim|unicode|pattern|slice|calendar|time)$/.test(effect) && op !== '.localeCompare';
  const isWrittenAsMethod = node.expression.getText().endsWith(op);
  if (!isKnown || !op.startsWith('.') || !isWrittenAsMethod || !node.arguments.every(ts.isLiteralExpression))
    return undefined;
  return `${value}${op}(${node.arguments.map((argument) => argument.getText()).join(', ')})`;
}

/** Applies the equality's normalisers to the one place where the hash reads the field. */
function normaliseInHash(uncovered: UncoveredRead, hash: FunctionNode): Edit[] | undefined {
  if (uncovered.kind !== 'unnormalised' || !hash.body) return undefined;
  const { read, compared } = uncovered;
  const [parameter] = parametersOf(hash);
  const spelled = read.part.path.length === 0 ? parameter?.name : read.part.node;
  if (!spelled || !contains(hash, spelled) || read.part.path.join() !== compared.part.path.join()) return undefined;
  const isMention = (node: ts.Node): node is ts.Node =>
    node.kind === spelled.kind && node.getText() === spelled.getText();
  const [mention, ...others] = findAll(hash.body, isMention);
  const keepsType = compared.steps.every(({ effect }) => effect !== 'time' && effect !== 'calendar');
  if (!mention || others.length > 0 || !keepsType || ts.isOptionalChain(mention)) return undefined;
  const isOwnName = !isAccess(mention) || mention.getLastToken()?.getText() === read.part.path.at(-1);
  const isPlain = read.steps.every(({ effect }) => /^(?:faithful|arithmetic|protocol|case|trim)$/.test(effect));
  const applied = read.steps.map(({ op }) => op);
  const missing = compared.steps.filter(({ op }) => !applied.includes(op));
  const text = missing.reduce(wrap, mention.getText());
  return isOwnName && isPlain && text !== undefined ? [replace(mention, text)] : undefined;
}

/** A compared field as a hash may read it. Leaving a field out is always lawful, so one in doubt is left out. */
function spellRead({ part: { node, path }, steps }: Read, equals: FunctionNode, key: string): string | undefined {
  const isInSight = node.getSourceFile() === equals.getSourceFile() && contains(equals, node);
  if (!isInSight || ts.isOptionalChain(node) || !path.every((slot) => /^#?[\w$]+$/.test(slot))) return undefined;
  const place = path.map((slot) => (/^\d/.test(slot) ? `[${slot}]` : `.${slot}`)).join('');
  return steps.reduce(wrap, key + place);
}

/** A hash of the compared fields that needs no import. */
function hashOf([conjunct, ...others]: readonly Conjunct[], equals: FunctionNode, key: string): string | undefined {
  if (!conjunct || others.length > 0 || conjunct.conditions.length > 0) return undefined;
  const fields = new Set(conjunct.reads.flatMap((read) => spellRead(read, equals, key) ?? []));
  if (fields.size === 0) return undefined;
  return `[${[...fields].join(', ')}].join().split('').reduce((sum, char) => (Math.imul(sum, 31) + char.charCodeAt(0)) | 0, 0)`;
}

function blockReturning(value: string, near: ts.Node): string {
  const file = near.getSourceFile();
  const { newline, semicolon } = styleOf(file);
  const indent = indentAt(file, near.getStart());
  return `{${newline}${indent}${indent.includes('\t') ? '\t' : '  '}return ${value}${semicolon}${newline}${indent}}`;
}

/** Replaces a hash's body with a hash of what the equality compares. */
function rewriteHash(conjuncts: readonly Conjunct[], equals: FunctionNode, hash: FunctionNode): Edit[] | undefined {
  const [parameter] = parametersOf(hash);
  // A method of another class may not see the same private fields.
  if (!hash.body || (!parameter && (hash.parent !== equals.parent || !ts.isMethodDeclaration(hash)))) return undefined;
  if ((parameter && !ts.isIdentifier(parameter.name)) || /\/[/*]/.test(hash.body.getText())) return undefined;
  const value = hashOf(conjuncts, equals, parameter?.name.getText() ?? 'this');
  if (value === undefined) return undefined;
  return [replace(hash.body, ts.isBlock(hash.body) ? blockReturning(value, hash) : value)];
}

/** Gives `Equaler.create(equals)` its second argument. */
function passHash(conjuncts: readonly Conjunct[], equals: FunctionNode, call: ts.Node): Edit[] | undefined {
  const [argument] = ts.isCallExpression(call) ? call.arguments : [];
  const value = hashOf(conjuncts, equals, 'key');
  return argument && value !== undefined
    ? [insert(call.getSourceFile(), argument.end, `, (key) => ${value}`)]
    : undefined;
}

function importsName(file: ts.SourceFile, { name, from }: NonNullable<Protocol['hashImport']>): boolean {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text.startsWith(from))
    .flatMap((declaration) => findAll(declaration, ts.isIdentifier))
    .some(({ text }) => text === name);
}

/** Adds a hash method below a class's equality. */
export function addHashMethod(
  conjuncts: readonly Conjunct[],
  { code, name: written }: Method,
  { hash, hashImport }: Protocol,
): Edit[] | undefined {
  if (!code || !ts.isMethodDeclaration(code) || !ts.isClassLike(code.parent)) return undefined;
  const file = code.getSourceFile();
  // The two symbols may be in two namespaces, of which the second need not be imported.
  if (hashImport && !importsName(file, hashImport)) return undefined;
  const symbol = ts.isComputedPropertyName(written) ? written.expression : undefined;
  const namespace = symbol && !hashImport && isAccess(symbol) ? symbol.expression.getText() : undefined;
  const member = namespace === undefined ? printMember(hash) : `[${namespace}${hash.slice(hash.lastIndexOf('.'))}]`;
  const value = hashOf(conjuncts, code, 'this');
  if (value === undefined) return undefined;
  const { newline } = styleOf(file);
  const type = isTyped(code) ? ': number' : '';
  const method = `${indentAt(file, code.getStart())}${member}()${type} ${blockReturning(value, code)}`;
  return [insert(file, code.end, newline + newline + method)];
}
