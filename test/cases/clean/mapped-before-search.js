// prints: true false
// correct because: the search is over a field of the members, not over the members
const sessions = new Set();

function open(user) {
  const session = { user };
  sessions.add(session);
  return session;
}

const isOnline = (user) => Array.from(sessions, (session) => session.user).includes(user);

open("u1");
open("u1");
console.log(isOnline("u1"), isOnline("u2"));
