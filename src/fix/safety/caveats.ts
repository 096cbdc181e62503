/** Why an edit is not made by `--fix`. */
export interface Obstacle {
  /** The end of "Not fixed automatically, as …". */
  readonly why: string;
  /** What the user can do about it. With none, that is to review the suggestion. */
  readonly how?: string | undefined;
  /** The edit is known to do harm, so it is not even suggested. */
  readonly isFinal?: true;
  /** What works here, in place of the report's usual advice. */
  readonly advice?: string | undefined;
}

/** The doubts that need no more words than these. */
export const CAVEATS = {
  // The finding
  unproven: 'the bug is likely but not proven',
  choice: 'either side may be the one to change',
  design: 'only you can tell which keys should be equal',
  intent: 'only you can tell whether the entry should follow the change',
  disputed: 'some uses may rely on identity',
  shared: 'other callers may rely on identity',
  weak: 'a hashed collection would keep its keys alive',
  rivals: 'other collections come here too',
  partial: 'not all the lookups of this collection can be rewritten',
  order: 'the key would be worked out before the collection',

  // The keys
  untraced: 'not all the keys can be traced',
  unalike: 'the keys are not all of one shape',
  unstable: 'a part of each key is unique',
  changes: 'a key can change after it is stored',
  lent: 'a key is passed to unseen code, which may change it',
  large: 'each lookup would hash the whole of a shared part of the key',
  twins: 'two parts of keys that have the same data may be two things',
  mutable: 'values of this type can change after they are stored',

  // A scan and the lookup in its place
  number: 'a set also finds `NaN`',
  coercion: 'a set does not convert as `==` does',
  falsy: 'a lookup also finds a falsy key',
  effects: 'the code in between may change what is compared',
  duplicates: 'only the first of several equal keys would be kept',
  printed: 'the collection would print under another name',
  ownKey: 'a value may be stored under another key',
  deep: 'a hash may not agree with this comparison',
  nested: '`concat` flattens an element that is an array',
  array: 'this may not be an array, or may have holes',
  ownProperty: 'an object also finds a number, and a key that is not enumerable',
  unchanged: 'the array or its keys may change meanwhile',
  exported: 'code outside the project may use it',

  // The code around the edit
  types: 'the types may change',
  scope: 'a `var` outlives the block in which the set would be declared',
  repeated: 'the key would be worked out once for each element',
  directive: 'a comment that applies to this line would have to move',
} as const;

export type Caveat = keyof typeof CAVEATS;
