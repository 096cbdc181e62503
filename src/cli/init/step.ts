import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../engine/write.js';
import { causeOf, UserError } from '../../project/user-error.js';
import { relativePath } from '../formats/paths.js';
import type { Project } from './project.js';

/** One thing that `init` does, finds done, or leaves to the user. */
export type Step =
  | { readonly kind: 'change'; readonly todo: string; readonly done: string; apply(): void }
  | { readonly kind: 'present'; readonly text: string }
  | { readonly kind: 'advice'; readonly text: string; readonly lines?: readonly string[] };

interface NewFile {
  readonly path: string;
  readonly purpose: string;
  readonly content: string | Uint8Array;
  readonly mode?: number;
}

export function createFile(project: Project, file: NewFile): Step {
  const name = relativePath(project.root, file.path);
  return {
    kind: 'change',
    todo: `write ${name}, ${file.purpose}.`,
    done: `Wrote ${name}, ${file.purpose}.`,
    apply() {
      try {
        fs.mkdirSync(path.dirname(file.path), { recursive: true });
        // The flag fails on anything that is there already, even a broken link.
        fs.writeFileSync(file.path, file.content, { flag: 'wx', mode: file.mode });
      } catch (error) {
        throw new UserError(`Cannot write ${name}: ${causeOf(error)}`);
      }
    },
  };
}

/** Replaces a file's content, which must still be what it was when the step was planned. */
export function updateFile(project: Project, file: Omit<NewFile, 'mode'>): Step {
  const name = relativePath(project.root, file.path);
  const before = fs.readFileSync(file.path);
  return {
    kind: 'change',
    todo: `update ${name}, ${file.purpose}.`,
    done: `Updated ${name}, ${file.purpose}.`,
    apply() {
      writeAtomically(file.path, Buffer.from(file.content), before);
    },
  };
}

export function deleteUnused(project: Project, filePath: string): Step {
  const name = relativePath(project.root, filePath);
  return {
    kind: 'change',
    todo: `delete ${name}, which is no longer used.`,
    done: `Deleted ${name}, which is no longer used.`,
    apply() {
      try {
        fs.rmSync(filePath, { force: true });
      } catch (error) {
        throw new UserError(`Cannot delete ${name}: ${causeOf(error)}`);
      }
    },
  };
}
