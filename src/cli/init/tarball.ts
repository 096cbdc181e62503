import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const block = 512;
/** The date that `npm pack` gives every file, so that equal contents make equal tarballs. */
const modified = Date.UTC(1985, 9, 26, 8, 15) / 1000;

/** A package tarball of the named files and folders. Made here, since a project on Bun or Yarn need not have npm. */
export function packTarball(root: string, names: readonly string[]): Buffer {
  const entries = names
    .flatMap((name) => filesAt(root, name))
    .flatMap((name) => {
      const content = fs.readFileSync(path.join(root, name));
      const padding = Buffer.alloc((block - (content.length % block)) % block);
      return [header(`package/${name}`, content.length), content, padding];
    });
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * block)]));
}

function filesAt(root: string, name: string): string[] {
  const stats = fs.statSync(path.join(root, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [name] : [];
  const children = fs.readdirSync(path.join(root, name)).sort();
  return children.flatMap((child) => filesAt(root, `${name}/${child}`));
}

/** A POSIX ustar header for a regular file. */
function header(name: string, size: number): Buffer {
  const octal = (value: number, width: number): string => value.toString(8).padStart(width - 1, '0');
  const fields: [offset: number, text: string][] = [
    [0, path.posix.basename(name)],
    [100, octal(0o644, 8)],
    [108, octal(0, 8)], // owner
    [116, octal(0, 8)], // group
    [124, octal(size, 12)],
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
