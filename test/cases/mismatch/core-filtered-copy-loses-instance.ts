// prints: before true, after false
// intended: before true, after true
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

const anyCase = Hash.by((host: string) => host.toLowerCase(), Hash.string);

let blocked = new HashSet(['Ads.example', 'Spam.example'], anyCase); // BUG

function unblock(suffix: string): void {
  blocked = new HashSet([...blocked].filter((host) => !host.endsWith(suffix))); // BUG
}

const before = blocked.has('ads.example');
unblock('.test');
console.log(`before ${before}, after ${blocked.has('ads.example')}`); // BUG
