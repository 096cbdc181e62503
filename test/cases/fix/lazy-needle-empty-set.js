// prints: seat 1\nseat 2\nbanned\nseat 1\nseat 2
// once: /* nobody is banned on a new server */
function createLobby(bannedNames) {
  const banned = new Set(bannedNames);
  const seats = [];

  function admit(connection) {
    /* nobody is banned on a new server */
    if ([...banned].some((name) => name === connection.account.name)) { // BUG
      return 'banned';
    }
    seats.push(connection);
    return `seat ${seats.length}`;
  }

  return { admit };
}

// Open servers take guests, who have no account; moderated ones require a login.
const open = createLobby([]);
const moderated = createLobby(['griefer']);

console.log(open.admit({ account: null }));
console.log(open.admit({ account: { name: 'griefer' } }));
console.log(moderated.admit({ account: { name: 'griefer' } }));
console.log(moderated.admit({ account: { name: 'builder' } }));
console.log(moderated.admit({ account: { name: 'Griefer' } }));
