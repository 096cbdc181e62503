import { Hash, HashSet } from 'eslint-plugin-hashset/core';

export interface Member { id: number; tier: string }

export const gold = new HashSet<Member>([{ id: 1, tier: 'gold' }], Hash.by((member: Member) => member.id, Hash.number));
