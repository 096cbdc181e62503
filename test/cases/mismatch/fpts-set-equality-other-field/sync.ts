import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as S from "fp-ts/lib/Set.js";
import type { Upload } from "./uploads.js";

const bySize = Eq.contramap((upload: Upload) => upload.bytes)(N.Eq);

export const inSync = (local: Set<Upload>, remote: Set<Upload>) => S.getEq(bySize).equals(local, remote); // BUG
