// The kinds of key. Each has what a careful user would write for each kind of contender: an instance for hashset-core,
// a template string for a native Set, and a quick, unseeded hash and an equality for the other libraries.
import { Hash } from 'hashset-core';

const PREFIX = 'https://example.com/api/v2/organisations/1024/projects/2048/files/';
const TEAMS = ['core', 'design', 'finance', 'legal', 'research', 'sales', 'support'];

function combine(a, b) {
  const hash = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function hashText(text) {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** A new flat string each time, as a parser gives, rather than a rope or a shared constant. */
const text = (...parts) => parts.join('');

/** `make(index, side)` builds a new key. `side` is the width of the square grid that the collection fills. */
export const shapes = {
  point: {
    label: '`{ x, y }`',
    make: (index, side) => ({ x: index % side, y: Math.floor(index / side) }),
    instance: Hash.struct({ x: Hash.number, y: Hash.number }),
    template: (key) => `${key.x},${key.y}`,
    hash: (key) => combine(key.x, key.y),
    equals: (a, b) => a.x === b.x && a.y === b.y,
  },
  tuple: {
    label: '`[a, b, c]`',
    make: (index) => [index % 100, Math.floor(index / 100) % 100, Math.floor(index / 10_000)],
    instance: Hash.tuple(Hash.number, Hash.number, Hash.number),
    template: (key) => `${key[0]},${key[1]},${key[2]}`,
    hash: (key) => combine(combine(key[0], key[1]), key[2]),
    equals: (a, b) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2],
  },
  record: {
    label: '`{ user, team, level }`',
    make: (index) => ({ user: text('user-', index), team: TEAMS[index % TEAMS.length], level: index % 5 }),
    instance: Hash.struct({ user: Hash.string, team: Hash.string, level: Hash.number }),
    template: (key) => `${key.user},${key.team},${key.level}`,
    hash: (key) => combine(combine(hashText(key.user), hashText(key.team)), key.level),
    equals: (a, b) => a.user === b.user && a.team === b.team && a.level === b.level,
  },
  // The next three defeat weak hashes. They are wrapped in objects, since HashSet leaves primitives to the native Set.
  stride: {
    label: 'multiples of 65,536',
    make: (index) => ({ offset: index * 65_536 }),
    instance: Hash.struct({ offset: Hash.number }),
    template: (key) => `${key.offset}`,
    hash: (key) => combine(key.offset / 65_536, 0),
    equals: (a, b) => a.offset === b.offset,
  },
  fraction: {
    label: 'fractions',
    make: (index) => ({ ratio: (index + 0.5) / 4_000_000 }),
    instance: Hash.struct({ ratio: Hash.number }),
    template: (key) => `${key.ratio}`,
    hash: (key) => combine(key.ratio * 4_000_000, 0),
    equals: (a, b) => a.ratio === b.ratio,
  },
  prefix: {
    label: 'strings with a long common prefix',
    make: (index) => ({ url: text(PREFIX, index) }),
    instance: Hash.struct({ url: Hash.string }),
    template: (key) => key.url,
    hash: (key) => hashText(key.url),
    equals: (a, b) => a.url === b.url,
  },
};
