/** The name, less its extension, of the copy of `hashset-core` that `init` writes among a package's own sources. */
export const VENDORED = 'hashset-core.vendored';

/** Matches the path of such a copy or of its declarations, and a specifier that imports one. */
export const VENDORED_PATH = /^(?:.*[/\\])?hashset-core\.vendored(?:\.d)?(?:\.[cm]?[jt]s)?$/;

/** A copy in a `.js` file may be in either module system, so one in CommonJS says so in its first line. */
export const COMMONJS_MARK = '(CommonJS)';
