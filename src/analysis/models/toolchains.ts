// What the tools that compile and load a program do to its code.

/**
 * The configs of compilers that have a loose mode, in which `[...set]` becomes `[].concat(set)`. A preset may turn it on,
 * so no reading of the config can rule it out.
 */
export const LOOSE_CONFIGS: readonly string[] = [
  ...['', '.json', '.js', '.cjs', '.mjs'].map((extension) => `.babelrc${extension}`),
  ...['json', 'js', 'cjs', 'mjs', 'ts', 'cts'].map((extension) => `babel.config.${extension}`),
  '.swcrc',
];

/** The packages that compile in that way, or that can with no config of their own. */
export function mayCompileLoosely(packageName: string): boolean {
  return /^(?:@docusaurus\/core|gatsby|microbundle(?:-crl)?|tsdx|dts-cli|preact-cli|(?:@rollup\/plugin-|rollup-plugin-)?buble|@babel\/preset-env|babel-preset-.+)$/.test(
    packageName,
  );
}

/** The packages that resolve a page's bare imports for it. */
export function isBundler(packageName: string): boolean {
  return /^(?:vite|webpack|parcel(?:-bundler)?|rollup|rolldown|esbuild|snowpack|wmr|astro|nuxt|next|react-scripts|electron|@types\/bun|@(?:vitejs|rspack|rsbuild|web|sveltejs|angular|vue)\/.+)$/.test(
    packageName,
  );
}

/** The imports that JSX may be compiled to, with no mention of them in the code. */
export function mayBeJsxFactory(name: string): boolean {
  return /^(?:React|Preact|preact|h|m|jsx|createElement|Fragment)$/.test(name);
}

/** The globals of pages and of classic workers. */
export const BROWSER_GLOBALS: readonly string[] =
  'document window self navigator location localStorage sessionStorage customElements postMessage onmessage addEventListener alert chrome browser $ jQuery'.split(
    ' ',
  );

/** It throws in a worker that is a module. */
export const ONLY_IN_SCRIPTS = 'importScripts';

/** The files that servers and bundlers hand to a browser as they are. */
export const SERVED_AS_IS = /\/(?:public|static|wwwroot|assets)\//;

/**
 * The methods that run a callback away from its file's imports: those of Playwright, Puppeteer and WebDriver, which send its
 * text to a page, and `mock` of Jest and Vitest, which moves above the imports.
 */
export function runsElsewhere(method: string): boolean {
  return /^(?:evaluate(?:All|Handle|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(?:Async)?Script|executeAsync|mock|hoisted)$/.test(
    method,
  );
}
