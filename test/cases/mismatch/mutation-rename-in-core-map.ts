// prints: members: none
// intended: members: 14
import { Hash, HashMap } from 'eslint-plugin-hashset/core';

interface Channel { slug: string; topic: string }

const members = new HashMap<Channel, number>([], Hash.by((channel: Channel) => channel.slug, Hash.string)); // BUG

function rename(channel: Channel, slug: string): void {
  channel.slug = slug; // BUG
}

const general = { slug: 'general', topic: 'anything' };
members.set(general, 14); // BUG
rename(general, 'lobby'); // BUG
console.log(`members: ${members.get({ slug: 'lobby', topic: 'anything' }) ?? 'none'}`); // BUG
