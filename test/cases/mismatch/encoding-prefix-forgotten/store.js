const entries = new Map(); // BUG

const keyFor = (id) => "profile:" + id;

export function remember(id, profile) {
  entries.set(keyFor(id), profile); // BUG
}

export function recall(id) {
  return entries.get(keyFor(id));
}

export function invalidate(id) {
  entries.delete(id); // BUG
}
