import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');

const ANALYSIS = 'checks heuristics collections symbolic effects pointsto cfg types models syntax evidence statistics';

/** From the top down. A layer may import itself and those below it. */
const LAYERS = [
  ...['src/vscode', 'src/cli', 'src/server', 'src/engine', 'src/plugin', 'src/project', 'rules', 'src/fix'],
  ...ANALYSIS.split(' ').map((folder) => `src/analysis/${folder}`),
  'src/base',
];
const LIBRARY = 'src/core';

/** All that a rule sees of the analysis: the index of a check, and what a message needs to quote the code. */
const OPEN_TO_RULES =
  /^src\/analysis\/(?:checks\/[^/]+\/index|syntax\/(?:nodes|holders)|evidence|collections\/index)\.[jt]s$/;

const layerOf = (name) =>
  [...LAYERS, LIBRARY].find((layer) => name.startsWith(`${layer}/`) || name.startsWith(`${layer}.`));
const checkOf = (name) => /^src\/analysis\/checks\/([^/]+)/.exec(name)?.[1];

/** The id of the message that an import draws, if it is not allowed. Both files are named from the project's root. */
export function faultOf(importer, imported) {
  const [from, to] = [layerOf(importer), imported === undefined ? undefined : layerOf(imported)];
  if (from === LIBRARY) return to === LIBRARY ? undefined : 'library';
  if (from === undefined) return importer.startsWith('src/analysis/') ? 'homeless' : undefined;
  if (to === undefined) return undefined;
  if (to !== LIBRARY && LAYERS.indexOf(to) < LAYERS.indexOf(from)) return 'upward';
  if (checkOf(importer) && checkOf(imported) && checkOf(importer) !== checkOf(imported)) return 'sideways';
  return from === 'rules' && imported.startsWith('src/analysis/') && !OPEN_TO_RULES.test(imported)
    ? 'inside'
    : undefined;
}

/** The ESLint rule that keeps the project's layers apart. */
export const importsPointDown = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      upward: '{{from}} must not import {{to}}, which is not below it.',
      sideways: 'No check imports another. Move what they share to a layer below.',
      inside: "A rule reaches the analysis through its check's index.ts.",
      homeless: 'This file is in no layer of the analysis.',
      library: 'hashset-core imports nothing from outside its own folder.',
    },
  },
  create(context) {
    const nameOf = (file) => path.relative(root, file).replaceAll(path.sep, '/');
    const importer = nameOf(context.filename);
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const isRelative = source.value.startsWith('.');
      const imported = isRelative ? nameOf(path.resolve(path.dirname(context.filename), source.value)) : undefined;
      const messageId = faultOf(importer, imported);
      if (messageId)
        context.report({ node: source, messageId, data: { from: layerOf(importer), to: layerOf(imported ?? '') } });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
