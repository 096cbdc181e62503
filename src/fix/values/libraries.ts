import ts from 'typescript';
import { summaryOfExport, typeNamed } from '../../analysis/models/index.js';
import { ELEMENT } from '../../analysis/models/ports.js';
import { importOf } from '../../analysis/syntax/exports.js';
import { isForeign } from '../../analysis/syntax/modules.js';
import { isFunction } from '../../analysis/syntax/nodes.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { alternativesOf, declaredSummaryOf, declaredTypeOf } from '../../analysis/types/index.js';
import { type Edit, insert, replace } from '../edit.js';
import { addImport } from '../imports/placement.js';
import { freeName } from '../names.js';
import type { Proposal } from '../proposal.js';
import { inBraces, indentAt, styleOf } from '../style.js';
import { type KeyForm, keyFormOf, writeKeyFunction } from './key-form.js';

type Call = ts.CallExpression | ts.NewExpression;

/** Turns `uniq(ids)` into `uniqBy(ids, (each) => each.toHexString())`. With no form, the call has its function already. */
export function callByKey(program: ProgramIndex, call: Call, form?: KeyForm): Proposal | undefined {
  const name = declaredSummaryOf(program, call)?.byReference?.byKey;
  const last = call.arguments?.at(-1);
  const renaming = name === undefined ? undefined : renamed(program, call.expression, name);
  if (!last || !renaming || call.typeArguments || (!form && call.arguments?.length !== 2)) return undefined;
  const file = call.getSourceFile();
  const argument = form ? [insert(file, last.end, `, ${writeKeyFunction(file, form)}`)] : [];
  return { edits: [...renaming, ...argument], caveat: 'design' };
}

/** Calls another export of the same package. */
function renamed({ variables }: ProgramIndex, callee: ts.Expression, name: string): Edit[] | undefined {
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text === name ? [] : [replace(callee.name, name)];
  const variable = ts.isIdentifier(callee) ? variables.of(callee) : undefined;
  if (!variable || variable.name === name) return variable && [];
  const { declaration } = variable;
  const file = callee.getSourceFile();
  if (freeName(file, name) !== name) return undefined;
  const isOnlyUse = variables.referencesTo(variable).reads.length === 1;
  if (ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration))
    return [replace(callee, name), isOnlyUse ? replace(declaration, name) : insert(file, declaration.end, `, ${name}`)];

  // `import uniq from 'lodash/uniq'`
  const specifier = ts.isImportClause(declaration) ? importOf(declaration)?.specifier : undefined;
  if (!specifier || !declaration.name) return undefined;
  const source = specifier.getText().replace(/\w+(?=(?:\.js)?['"]$)/, name);
  return isOnlyUse
    ? [replace(callee, name), replace(declaration.name, name), replace(specifier, source)]
    : [replace(callee, name), addImport(file, `import ${name} from ${source}`)];
}

/** Gives a loader the option that turns its keys into primitives. */
export function keyLoader(program: ProgramIndex, call: ts.Node): Proposal | undefined {
  if (!ts.isNewExpression(call)) return undefined;
  const resolved = program.modules.resolve(call.expression);
  const [option] = (isForeign(resolved) && typeNamed(summaryOfExport(resolved)?.returns)?.keyOptions?.names) || [];
  const [batch, options] = call.arguments ?? [];
  if (option === undefined || !batch || (options && !ts.isObjectLiteralExpression(options))) return undefined;

  const keys = isFunction(batch) ? batch.parameters.slice(0, 1) : [];
  const [type] = [
    declaredTypeOf(program, call, [ELEMENT, '0']),
    ...keys.map((each) => declaredTypeOf(program, each, [ELEMENT])),
  ]
    .flatMap(alternativesOf)
    .filter(({ kind }) => kind !== 'unknown');
  const own =
    type?.kind === 'value' ? keyFormOf({ model: type.model, isMixed: false, mayBeAbsent: false }, call) : undefined;
  const form = own ?? { before: 'JSON.stringify(', after: ')', type: 'string' };
  const file = call.getSourceFile();
  const property = `${option}: ${writeKeyFunction(file, form)}`;
  const [, valueType, cacheKeyType] = call.typeArguments ?? [];
  const typing = valueType && !cacheKeyType ? [insert(file, valueType.end, `, ${form.type}`)] : [];
  return { edits: [...typing, withProperty(batch, options, property)], caveat: 'design' };
}

function withProperty(batch: ts.Expression, options: ts.ObjectLiteralExpression | undefined, property: string): Edit {
  const file = batch.getSourceFile();
  const last = options?.properties.at(-1);
  if (!options) return insert(file, batch.end, `, ${inBraces(file, [property])}`);
  if (!last) return replace(options, inBraces(file, [property]));
  const isStacked = file.text.slice(last.pos, last.getStart()).includes('\n');
  return insert(
    file,
    last.end,
    `,${isStacked ? styleOf(file).newline + indentAt(file, last.getStart()) : ' '}${property}`,
  );
}
