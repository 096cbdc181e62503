import type { Rule as ESLintRule } from 'eslint';

type Context = ESLintRule.RuleContext;
type Located = Pick<Context, 'sourceCode' | 'cwd' | 'filename' | 'physicalFilename'>;
type Getters = { [Name in keyof Located as `get${Capitalize<Name>}`]: () => Located[Name] };

/** Before 8.40, ESLint gave as methods what later versions give as properties. */
export function modernised(context: Context | (Omit<Context, keyof Located> & Getters)): Context {
  if ('sourceCode' in context) return context;
  return Object.create(context, {
    sourceCode: { value: context.getSourceCode() },
    cwd: { value: context.getCwd() },
    filename: { value: context.getFilename() },
    physicalFilename: { value: context.getPhysicalFilename() },
  }) as Context;
}
