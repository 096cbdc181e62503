// prints: b 403 not a member of Design\nc 403 not a member of Design
// intended: b 200\nc 403 not a member of Design
import { ObjectId } from 'bson';

interface Team {
  name: string;
  memberIds: ObjectId[];
}

class Forbidden extends Error {}

function assertMember(team: Team, sessionUserId: string): void {
  if (!team.memberIds.includes(new ObjectId(sessionUserId))) { // BUG
    throw new Forbidden(`not a member of ${team.name}`);
  }
}

const design: Team = { name: 'Design', memberIds: [new ObjectId('a'.repeat(24)), new ObjectId('b'.repeat(24))] };

for (const user of ['b', 'c']) {
  try {
    assertMember(design, user.repeat(24));
    console.log(user, 200);
  } catch (error) {
    if (!(error instanceof Forbidden)) throw error;
    console.log(user, 403, error.message);
  }
}
