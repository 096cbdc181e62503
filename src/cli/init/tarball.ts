import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import picomatch from 'picomatch';
import { readManifest } from './project.js';

const block = 512;
/** The date that `npm pack` gives every file, so that equal contents make equal tarballs. */
const modified = Date.UTC(1985, 9, 26, 8, 15) / 1000;

/** Where a project keeps the tarballs. `vendor/` is often ignored, and means something to Go. */
export const TARBALLS = '.hashset';

export interface Tarball {
  /** It holds a digest of the contents, since package managers take a tarball that keeps its name for unchanged. */
  readonly name: string;
  readonly bytes: () => Buffer;
}

/** The tarball of one of our two packages. Made here, since a project on Bun or Yarn need not have npm. */
export function packTarball(root: string): Tarball {
  const { name = '', version = '', files } = readManifest(root);
  const listed = ['package.json', 'README.md', 'LICENSE', ...(files as string[])];
  const excluded = listed.flatMap((entry) => (entry.startsWith('!') ? [entry.slice(1), `${entry.slice(1)}/**`] : []));
  const isExcluded = picomatch(excluded, { dot: true });
  const names = listed.flatMap((entry) => filesAt(root, entry)).filter((file) => !isExcluded(file));
  const entries = [...new Set(names)].flatMap((file) => {
    const content = fs.readFileSync(path.join(root, file));
    const padding = Buffer.alloc((block - (content.length % block)) % block);
    return [header(`package/${file}`, content), content, padding];
  });
  const archive = Buffer.concat([...entries, Buffer.alloc(2 * block)]);
  const digest = createHash('sha256').update(archive).digest('hex').slice(0, 8);
  return { name: `${name}-${version}-${digest}.tgz`, bytes: () => gzipSync(archive) };
}

function filesAt(root: string, name: string): string[] {
  const stats = fs.statSync(path.join(root, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [name] : [];
  const children = fs.readdirSync(path.join(root, name)).sort();
  return children.flatMap((child) => filesAt(root, `${name}/${child}`));
}

/** A POSIX ustar header for a regular file. */
function header(name: string, content: Buffer): Buffer {
  const octal = (value: number, width: number): string => value.toString(8).padStart(width - 1, '0');
  const fields: [offset: number, text: string][] = [
    [0, path.posix.basename(name)],
    [100, octal(content.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644, 8)],
    [108, octal(0, 8)], // owner
    [116, octal(0, 8)], // group
    [124, octal(content.length, 12)],
    [136, octal(modified, 12)],
    [148, ' '.repeat(8)], // the checksum, which counts itself as spaces
    [156, '0'], // a regular file
    [257, 'ustar'],
    [263, '00'], // the format's version
    [345, path.posix.dirname(name)],
  ];
  const bytes = Buffer.alloc(block);
  for (const [offset, text] of fields) bytes.write(text, offset);
  const checksum = bytes.reduce((sum, byte) => sum + byte, 0);
  bytes.write(`${octal(checksum, 7)}\0`, 148);
  return bytes;
}
