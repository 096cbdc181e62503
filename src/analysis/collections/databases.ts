import { memoise } from '../../base/memo.js';
import { MONGO } from '../models/databases.js';
import type { ImportComponent } from '../syntax/modules.js';

// Which databases a project uses, by the imports of its connected files.

const importsAny = (pattern: RegExp): ((component: ImportComponent) => boolean) =>
  memoise((component: ImportComponent) => component.specifiers().some((name) => pattern.test(name)));

export const usesMongo = importsAny(MONGO.modules);
export const usesMongoose = importsAny(MONGO.withOwnArrays);
