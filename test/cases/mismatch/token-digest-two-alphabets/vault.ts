import { createHash, type BinaryToTextEncoding } from "node:crypto";

export const revoked = new Set<string>(); // BUG
export const digestOf = (token: string, alphabet: BinaryToTextEncoding = "hex") => createHash("sha1").update(token).digest(alphabet);

export function revoke(token: string): void {
  revoked.add(digestOf(token, "base64")); // BUG
}
