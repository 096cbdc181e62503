// prints: true undefined
// intended: true ferry
// fix: always
// once: eslint-plugin-hashset/core
import { HashSet } from 'eslint-plugin-hashset/core';

type Leg = [from: string, to: string];

const open = new HashSet<Leg>([['quay', 'isle']]);
const modes = new Map<Leg, string>([[['quay', 'isle'], 'ferry']]); // BUG

console.log(open.has(['quay', 'isle']), modes.get(['quay', 'isle'])); // BUG
