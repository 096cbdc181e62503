// What the plugin must know of the disk before it loads any TypeScript.
import path from 'node:path';
import { Authorship } from '../project/authorship.js';
import { PLAIN_UTF8 } from '../project/encoding.js';
import { Files } from '../project/files.js';
import { ancestors } from '../project/paths.js';

/** Nothing tells a rule that the disk has changed, so what was read is kept only this long. */
const LIFETIME_MS = 1000;

let snapshot: { readonly expiry: number; readonly files: Files; readonly authorship: Authorship } | undefined;

function current(): NonNullable<typeof snapshot> {
  if (snapshot && performance.now() < snapshot.expiry) return snapshot;
  const files = new Files();
  return (snapshot = { expiry: performance.now() + LIFETIME_MS, files, authorship: new Authorship(files) });
}

export function isGenerated(file: string, text: string): boolean {
  return current().authorship.whyGenerated(file, { kind: 'text', text, encoding: PLAIN_UTF8 }) !== undefined;
}

/** Whether the file's package names a framework whose components are files of their own. */
export function mayHaveComponents(file: string): boolean {
  const { files } = current();
  for (const folder of ancestors(path.dirname(file))) {
    const manifest = files.textOf(path.join(folder, 'package.json'));
    if (manifest !== undefined) return /"(?:vue|nuxt|svelte|astro)"\s*:/.test(manifest);
  }
  return false;
}
