// prints: true true
// correct because: the copy is handed the equaler of the original
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

const trimmed = Equaler.create<string>(
  (a, b) => a.trim() === b.trim(),
  (text) => Equaler.defaultEqualer.hash(text.trim()),
);

const copyOf = <T>(source: HashSet<T>) => new HashSet(source, source.equaler);

let answers = new HashSet(["yes "], trimmed);
const before = answers.has("yes");
answers = copyOf(answers);
console.log(before, answers.has(" yes"));
