import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import type { Value } from '../flow/values.js';
import { accessedName, isAccess, isNullish, isWritten, nameOf, unwrap } from '../syntax/nodes.js';
import { aliasesOf, definitionOf } from './aliases.js';
import { fixedElements, listHole } from './lists.js';
import type { Reader } from './reader.js';
import { concatenate, datum, mapHoles, merge, mergeHoles, ofPieces, onlyHole, type Recipe } from './recipe.js';

const DEEPEST = 3;
const MOST_OBJECTS = 32;

type Properties = Map<string, Ref>;
type Selection = (names: string[]) => string[];

/** The recipes of `JSON.stringify(...args)`. */
export function readJson(reader: Reader, at: Ref, [subject, replacer, indent]: readonly Ref[]): Recipe[] {
  const select = replacer ? selectionOf(reader, replacer) : (names: string[]) => names;
  if (!subject || !select || indent) return [datum(at, 'string', { content: 'composite' })];
  return write(reader, at, subject, select, 0);
}

/** What a replacer does to an object's names: it lists them, or it is `Object.keys(object).sort()`. */
function selectionOf({ flow }: Reader, replacer: Ref): Selection | undefined {
  const { node } = definitionOf(flow.source, replacer);
  if (isNullish(node)) return (names) => names;
  if (/^Object\.keys\([\w.]+\)\.(?:sort|toSorted)\(\)$/.test(node.getText())) return (names) => names.toSorted();
  if (!ts.isArrayLiteralExpression(node)) return undefined;
  const listed = node.elements.filter(ts.isStringLiteralLike).map(({ text }) => text);
  if (listed.length < node.elements.length) return undefined;
  return (names) => listed.filter((name) => names.includes(name));
}

function write(reader: Reader, at: Ref, ref: Ref, select: Selection, depth: number): Recipe[] {
  const { flow } = reader;
  const unknown = datum(at, 'string', { isJson: true, refs: aliasesOf(flow.source, ref) });
  const variants = reader.read(ref);
  if (variants.every(({ type }) => type !== 'object')) {
    return variants.map((variant) => {
      if (variant.type === 'unknown') return unknown;
      const mark = variant.type === 'string' ? '"' : '';
      return ofPieces(at, [mark, ...variant.pieces, mark]);
    });
  }
  const values = flow.origins(ref).map(({ value }) => value);
  if (depth >= DEEPEST || values.length > MOST_OBJECTS) return [unknown];
  const inner = (part: Ref) => write(reader, at, part, select, depth + 1);

  if (values.every((value) => value.kind === 'array' || (value.kind === 'result' && value.type === 'Array'))) {
    const elements = fixedElements(reader, ref);
    if (!elements) return [ofPieces(at, ['[', { ...listHole(reader, ref, ','), isJson: true }, ']'])];
    return concatenate(at, ['[', ...elements.flatMap((each, index) => [index > 0 ? ',' : '', inner(each)]), ']']);
  }

  const objects = values.flatMap((value) => {
    const properties = propertiesOf(flow, value, 0);
    if (!properties) return unknown;
    const fields = select([...properties.keys()]).flatMap((name) => {
      const property = properties.get(name);
      const written = property ? inner(property) : [];
      const [only] = written;
      return only ? [[name, written.length === 1 ? only : blur(written, unknown)] as const] : [];
    });
    const pieces = fields.flatMap(([name, field], index) => [
      `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`,
      ...field.pieces,
    ]);
    return { ...ofPieces(at, ['{', ...pieces, '}']), fields: new Map(fields) };
  });
  return merge(at, objects);
}

/** One hole for a property that is written in several ways. */
function blur(variants: readonly Recipe[], unknown: Recipe): Recipe {
  const holes = variants.flatMap((variant) => onlyHole(variant) ?? []);
  return mapHoles(unknown, (hole) => ({ ...holes.reduce(mergeHoles, hole), refs: [] }));
}

/** The properties of an object literal, in the order of its JSON, if nothing can add or remove any. */
function propertiesOf(flow: Flow, value: Value, depth: number): Properties | undefined {
  const { node, frame } = value.at;
  if (value.kind !== 'object' || !ts.isObjectLiteralExpression(node) || depth > DEEPEST) return undefined;
  const properties: Properties = new Map();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const [source, another] = flow.origins(frame.ref(property.expression));
      const isPlain = source && !another && !ts.isBinaryExpression(unwrap(property.expression));
      const spread = isPlain ? propertiesOf(flow, source.value, depth + 1) : undefined;
      if (!spread) return undefined;
      for (const [name, ref] of spread) properties.set(name, ref);
      continue;
    }
    const name = nameOf(property.name);
    const isData = ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
    // Names that are integers come first, whatever their place in the literal.
    if (name === undefined || !isData || name === 'toJSON' || /^\d+$/.test(name)) return undefined;
    properties.set(name, frame.ref(ts.isPropertyAssignment(property) ? property.initializer : property.name));
  }
  return mayBeChanged(flow, value) ? undefined : properties;
}

function mayBeChanged(flow: Flow, object: Value): boolean {
  return flow.reach(object).some((touch) => {
    if (touch.kind === 'passed') return touch.to.name === 'Object.assign' && touch.port.index === 0;
    if (touch.kind !== 'seen') return touch.kind === 'escaped';
    const { parent } = touch.ref.node;
    const isAccessed = isAccess(parent) && parent.expression === touch.ref.node;
    return (
      isAccessed && (isWritten(parent) || ts.isDeleteExpression(parent.parent) || accessedName(parent) === 'toJSON')
    );
  });
}
