// prints: real=true copy=false
// correct because: only a ticket that issue() made may pass; a copy must be turned away
interface Ticket { readonly scope: string }

const issued = new WeakSet<Ticket>();

function issue(scope: string): Ticket {
  const ticket = Object.freeze({ scope });
  issued.add(ticket);
  return ticket;
}

const isGenuine = (ticket: Ticket): boolean => issued.has(ticket);

const ticket = issue("read");
console.log(`real=${isGenuine(ticket)} copy=${isGenuine({ ...ticket })}`);
