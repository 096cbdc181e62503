import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');

/** From the top down. A layer may import itself and those below it. */
const LAYERS = ['src/cli', 'src/server', 'src/engine', 'src/plugin', 'src/project', 'rules', 'src/fix', 'src/analysis'];
const LIBRARY = 'src/core';

function layerOf(file) {
  const name = path.relative(root, file).replaceAll(path.sep, '/');
  return [...LAYERS, LIBRARY].find((layer) => name.startsWith(`${layer}/`) || name.startsWith(`${layer}.`));
}

/** The ESLint rule that keeps the project's layers apart. */
export const importsPointDown = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      upward: '{{from}} must not import {{to}}, which is not below it.',
      library: 'hashset-core imports nothing from outside its own folder.',
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const isRelative = source.value.startsWith('.');
      const to = isRelative ? layerOf(path.resolve(path.dirname(context.filename), source.value)) : undefined;
      if (from === LIBRARY && to !== LIBRARY) context.report({ node: source, messageId: 'library' });
      else if (to && to !== from && LAYERS.indexOf(to) < LAYERS.indexOf(from)) {
        context.report({ node: source, messageId: 'upward', data: { from, to } });
      }
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
