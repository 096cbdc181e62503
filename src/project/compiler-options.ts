import ts from 'typescript';
import { withDeclared } from '../analysis/syntax/compiler-options.js';
import type { Tsconfig } from './tsconfig.js';

const WITHOUT_CONFIG: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  moduleResolution: ts.ModuleResolutionKind.NodeNext,
  strict: true,
};

/** Options that reach into a parsed or bound file are the same in every project, so that projects can share files. */
const ALWAYS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  jsx: ts.JsxEmit.Preserve,
  importHelpers: false,
  allowJs: true,
  allowNonTsExtensions: true,
  maxNodeModuleJsDepth: 0,
  libReplacement: false,
  noEmit: true,
  noLib: false,
  noResolve: false,
  traceResolution: false,
};

export function programOptions(config: Tsconfig | undefined): ts.CompilerOptions {
  const options = { ...(config?.parsed.options ?? WITHOUT_CONFIG), ...ALWAYS };
  delete options.jsxImportSource;
  // The newest library knows every collection method that the code may call, whatever it is compiled to.
  options.lib = ['lib.esnext.d.ts', ...(options.lib ?? ['lib.dom.d.ts'])];
  options.types ??= ['node'];
  return withDeclared(options, config && { options: config.parsed.options, isPartial: config.missingBases.length > 0 });
}

/** A bundler's rules find every import that Node's do, and those of files that the config was not written for. */
export function resolutionOptions(config: Tsconfig | undefined): ts.CompilerOptions {
  const options = programOptions(config);
  const isNode = isNodeModuleKind(options.module);
  return {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: [...(options.customConditions ?? []), ...(isNode ? ['node'] : [])],
  };
}

/** Whether a file that the config includes is a module even with no import or export, as `tsc` would have it. */
export function forcesModule(options: ts.CompilerOptions, file: string, implied: ts.ResolutionMode): boolean {
  const { Auto, Force } = ts.ModuleDetectionKind;
  const detection = options.moduleDetection ?? (isNodeModuleKind(options.module) ? Force : Auto);
  return detection === Force || (detection === Auto && (implied === ts.ModuleKind.ESNext || /\.c[jt]s$/.test(file)));
}

function isNodeModuleKind(kind: ts.ModuleKind | undefined): boolean {
  return kind !== undefined && kind >= ts.ModuleKind.Node16 && kind <= ts.ModuleKind.NodeNext;
}
