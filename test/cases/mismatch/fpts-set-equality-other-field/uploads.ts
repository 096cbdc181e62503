import type { Eq } from "fp-ts/lib/Eq.js";
import * as S from "fp-ts/lib/Set.js";

export interface Upload { path: string; bytes: number }

const byPath: Eq<Upload> = { equals: (a, b) => a.path === b.path };

export const listing = (uploads: Upload[]) => S.fromArray(byPath)(uploads); // BUG
