import path from 'node:path';
import type { Files } from '../project/files.js';
import { ancestors } from '../project/paths.js';
import { causeOf, UserError } from '../project/user-error.js';
import { isRecord } from './rule-settings.js';

export interface Manifest {
  readonly file: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** Each package.json from a folder up to the root of its repository, the nearest first. */
export function* manifestsAbove(files: Files, folder: string): Generator<Manifest> {
  for (const current of ancestors(folder)) {
    const file = path.join(current, 'package.json');
    if (files.kindOf(file) === 'file') yield { file, fields: readFields(files, file) };
    if (files.kindOf(path.join(current, '.git'))) return;
  }
}

function readFields(files: Files, file: string): Manifest['fields'] {
  const fields = readJson(files, file);
  return isRecord(fields) ? fields : {};
}

export function readJson(files: Files, file: string): unknown {
  const content = files.read(file);
  if (content.kind === 'refused') throw new UserError(`${file}: ${content.reason}.`);
  try {
    return JSON.parse(content.text);
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${causeOf(error).replace(/\s+/g, ' ')}`);
  }
}
