import ts from 'typescript';
import { insert, replace } from '../src/fix/edit.js';
import { createRule } from './rule.js';

export default createRule({
  name: 'no-native-object-keys',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow by-value object keys in collections that compare by reference',
      recommended: 'error',
    },
    fixable: 'code',
    schema: [
      {
        type: 'object',
        properties: { likely: { type: 'boolean' }, all: { type: 'boolean' } },
        additionalProperties: false,
      },
    ],
    messages: { neverFound: 'This lookup never matches: `{{name}}` compares keys by reference. Use a HashSet.' },
  },
  create(context) {
    const checker = context.analysis.program.getTypeChecker();
    const visit = (node: ts.Node): void => {
      ts.forEachChild(node, visit);
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
      const [key] = node.arguments;
      if (node.expression.name.text !== 'has' || !key || !ts.isObjectLiteralExpression(key)) return;
      let symbol = checker.getSymbolAtLocation(node.expression.expression);
      if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
      const declaration = symbol?.valueDeclaration;
      const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
      if (!made || !ts.isNewExpression(made) || made.expression.getText() !== 'Set') return;
      const from = context.settings.importFrom ?? 'eslint-plugin-hashset/core';
      context.report({
        node: key,
        messageId: 'neverFound',
        data: { name: node.expression.expression.getText() },
        related: [{ node: made, message: 'created here' }],
        fix: [
          insert(made.getSourceFile(), 0, `import { HashSet } from '${from}';\n`),
          replace(made.expression, 'HashSet'),
        ],
      });
    };
    visit(context.file);
  },
});
