// prints: true
// correct because: the hash sets the case bit of every character, and both sides fold only ASCII letters
import { HashSet } from "@esfx/collections-hashset";

const foldAscii = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const headers = new HashSet<string>(["Content-Type"], {
  equals: (a, b) => foldAscii(a) === foldAscii(b),
  hash(name) {
    let code = 0;
    for (let at = 0; at < name.length; at++) code = (code * 33 + (name.charCodeAt(at) | 0x20)) | 0;
    return code;
  },
});
console.log(headers.has("content-TYPE"));
