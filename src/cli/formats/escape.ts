// Names and source text come from whoever wrote the code, and end up in terminals and CI logs. A terminal obeys control
// characters. GitHub's runner obeys `::name::` at the start of a line and `##[name]` anywhere in one.

/** Control characters, line separators, and the overrides that reorder text on screen. */
const invisible = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const shortEscapes: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that is inert anywhere but at the start of an output line. */
export function printable(text: string): string {
  return text.replace(invisible, (found) => shortEscapes[found] ?? unicodeEscape(found)).replaceAll('##[', '##\\[');
}

/** Inert at the start of a line too. */
export function printablePath(path: string): string {
  return printable(/^\s*::/.test(path) ? `./${path}` : path);
}

/** One inert line that parses to exactly `value`. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(invisible, unicodeEscape).replaceAll('##[', '#\\u0023[');
}
