import os from 'node:os';
import path from 'node:path';
import { VENDORED_PATH } from '../base/vendored.js';

export const COMPONENT_EXTENSIONS = ['vue', 'svelte', 'astro'];

export const isComponent = (file: string): boolean => /\.(?:vue|svelte|astro)$/.test(file);
export const isSource = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(file);
export const isJavaScript = (file: string): boolean => /\.(?:[cm]?js|jsx)$/.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(file);
export const isDependency = (file: string): boolean => /[/\\]node_modules[/\\]/.test(file);

/** Files and folders that hold other people's code or a tool's, whatever .gitignore says. */
export function isForeign(name: string): boolean {
  return (
    /^(?:node_modules|bower_components|\.git|\.yarn|\.pnp\..*|.*\.min\.[cm]?js)$/.test(name) || VENDORED_PATH.test(name)
  );
}

/** The folder itself, then each one above it. */
export function* ancestors(folder: string): Generator<string> {
  for (let current = folder, previous = ''; current !== previous; previous = current, current = path.dirname(current)) {
    yield current;
  }
}

export function contains(folder: string, entry: string): boolean {
  return entry === folder || entry.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** Each path on the way down from a folder to an entry inside it, ending with the entry. */
export function descent(folder: string, entry: string): string[] {
  return [...ancestors(entry)].filter((step) => step.length > folder.length).reverse();
}

/** TypeScript writes every path with forward slashes. */
export function toNative(fileName: string): string {
  return path.sep === '/' ? fileName : path.normalize(fileName);
}

export function toSlashes(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

const CATCH_ALLS = new Set([os.homedir(), os.tmpdir(), '/tmp', '/private/tmp', '/var/tmp']);

/** Whether the folder collects unrelated things, so that lying in it does not make two files one project. */
export function isCatchAll(folder: string): boolean {
  return CATCH_ALLS.has(folder) || path.dirname(folder) === folder;
}
