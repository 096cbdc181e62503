// prints: true false
// fix: never
class AnyCaseSet extends Set<string> {
  override has(word: string): boolean {
    return super.has(word) || super.has(word.toLowerCase());
  }
}

const words = new AnyCaseSet(['delta']);
const spelledExactly = (word: string) => [...words].includes(word);

console.log(words.has('DELTA'), spelledExactly('DELTA'));
