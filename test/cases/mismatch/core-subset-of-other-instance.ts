// prints: false true
// fix: never
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

interface Dependency { name: string; version: string }

const byName = Hash.by((dependency: Dependency) => dependency.name, Hash.string);
const exact = Hash.struct({ name: Hash.string, version: Hash.string });

const wanted = new HashSet<Dependency>([{ name: 'parser', version: '2.0' }], byName); // BUG
const installed = new HashSet<Dependency>([{ name: 'parser', version: '2.1' }], exact); // BUG

console.log(installed.isSupersetOf(wanted), wanted.isSupersetOf(installed)); // BUG
