// The parts of a program that every generated test draws on.

/** Each makes a new key from the number `n`. */
export const KEYS = {
  record: { type: '{ x: number; y: string }', make: "{ x: n, y: 'a' }", setup: '' },
  nested: { type: '{ at: number[] }', make: '{ at: [n, 1] }', setup: '' },
  tuple: { type: 'readonly [number, number]', make: '[n, 0] as const', setup: '' },
  date: { type: 'Date', make: 'new Date(n)', setup: '' },
  fields: { type: 'Cell', make: 'new Cell(n)', setup: 'class Cell { constructor(readonly x: number) {} }' },
  equals: {
    type: 'Id',
    make: 'new Id(n)',
    setup:
      'class Id { constructor(private n: number) {} equals(other: Id) { return this.n === other.n; } hashCode() { return this.n; } }',
  },
};

/** Each defines `key(n)`. The first gives a new object every time, and the others one object for each number. */
export const SOURCES = {
  fresh: (make) => `const key = (n: number): Key => (${make});`,
  pool: (make) => `const pool = [0, 1, 2, 3].map((n): Key => (${make}));\nconst key = (n: number) => pool[n];`,
  interned: (make) => `const known = new Map<number, Key>();
    function key(n: number): Key { let one = known.get(n); if (!one) known.set(n, (one = ${make})); return one; }`,
  lazy: (make) => `const made: Key[] = [];\nconst key = (n: number) => (made[n] ??= ${make});`,
};

/** Each gives some set-up and an expression for the collection. */
export const HOLDERS = {
  constant: (create) => [`const items = ${create};`, 'items'],
  property: (create) => [`const state = { items: ${create} };`, 'state.items'],
  field: (create) => [`class Box { readonly items = ${create}; }\nconst box = new Box();`, 'box.items'],
  getter: (create) => [
    `class Box { #items = ${create}; get items() { return this.#items; } }\nconst box = new Box();`,
    'box.items',
  ],
  closure: (create) => [`const items = (() => { const own = ${create}; return () => own; })();`, 'items()'],
  awaited: (create) => [`const load = async () => ${create};\nconst items = await load();`, 'items'],
  element: (create) => [`const [items] = [${create}];`, 'items'],
};

/** Each brings `key(n)` to a use by another way. */
export const ROUTES = {
  inline: (key, use) => `${use(key)};`,
  variable: (key, use) => `{ const k = ${key}; ${use('k')}; }`,
  reassigned: (key, use) => `{ let k = key(0); k = ${key}; ${use('k')}; }`,
  parameter: (key, use) => `((k: Key) => { ${use('k')}; })(${key});`,
  callback: (key, use) => `[${key}].forEach((k) => { ${use('k')}; });`,
  loop: (key, use) => `for (const k of [${key}]) { ${use('k')}; }`,
  destructured: (key, use) => `{ const { k } = { k: ${key} }; ${use('k')}; }`,
  promised: (key, use) => `await Promise.resolve(${key}).then((k) => { ${use('k')}; });`,
};
