// prints: queries: 3
// intended: queries: 2
import { Loader } from "./loader.js";

let queries = 0;
const context = {
  captions: new Loader(async (key: { photo: number; language: string }) => `${key.language}:${key.photo}:${++queries}`), // BUG
};

const resolvers = {
  caption: (photo: number, { captions }: typeof context) => captions.load({ photo, language: "cy" }), // BUG
};

await Promise.all([4, 4, 6].map((photo) => resolvers.caption(photo, context)));
console.log(`queries: ${queries}`);
