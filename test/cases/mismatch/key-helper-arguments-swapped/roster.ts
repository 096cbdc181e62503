import { memberKey } from "./keys.js";

export interface Membership { team: string; user: string }
const roles = new Map<string, string>(); // BUG

export const grant = (member: Membership, role: string) => roles.set(memberKey(member.team, member.user), role); // BUG
export const roleOf = ({ user, team }: Membership) => roles.get(memberKey(user, team)); // BUG
