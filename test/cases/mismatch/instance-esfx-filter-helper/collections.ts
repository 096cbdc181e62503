import { HashSet } from "@esfx/collections-hashset";

export function keep<T>(source: HashSet<T>, test: (item: T) => boolean): HashSet<T> {
  return new HashSet([...source].filter(test)); // BUG
}
