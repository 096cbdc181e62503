import fs from 'node:fs';
import path from 'node:path';
import type { Package } from '../../base/package-json.js';
import { writeAtomically } from '../../engine/write.js';

export type Field = 'dependencies' | 'devDependencies';
export type Fields = Record<string, unknown>;

/** Changes a package.json, in its own indentation and line ends, and returns the way to undo that. */
export function editManifest({ root }: Package, edit: (fields: Fields) => void): () => void {
  const file = path.join(root, 'package.json');
  const before = fs.readFileSync(file);
  const [, start = '', json = '', end = ''] = /^(\s*)([^]*\})(\s*)$/.exec(before.toString()) ?? [];
  const fields = JSON.parse(json) as Fields;
  edit(fields);
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? '  ';
  const text = JSON.stringify(fields, undefined, indent).replaceAll('\n', json.includes('\r\n') ? '\r\n' : '\n');
  const after = Buffer.from(start + text + end);
  writeAtomically(file, after, before);
  return () => {
    writeAtomically(file, before, fs.readFileSync(file));
  };
}

/** Lists a dependency in one field and takes it out of the other, or out of both. */
export function setDependency(fields: Fields, name: string, wanted?: { field: Field; spec: string }): void {
  for (const field of ['dependencies', 'devDependencies'] as const) {
    const present = Object.entries(fields[field] ?? {});
    const entries = present.filter(([other]) => other !== name);
    if (field === wanted?.field) {
      const next = entries.findIndex(([other]) => other > name);
      entries.splice(next < 0 ? entries.length : next, 0, [name, wanted.spec]);
    }
    if (entries.length + present.length > 0)
      fields[field] = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
