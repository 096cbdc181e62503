// prints: ??hi ??hi ??bye ??hi\n3 messages
// intended: Oi Ola Goodbye ??hi\n3 messages
const catalogue = new Map(); // BUG

// Captured once so that plug-ins cannot patch them later.
const { get: mapGet, set: mapSet } = Map.prototype;

export function define(locale, id, text) {
  mapSet.call(catalogue, { locale, id }, text); // BUG
}

export function has(locale, id) {
  return catalogue.has({ locale, id }); // BUG
}

export function t(locale, id) {
  const chain = [locale, locale.split('-')[0], 'en'];
  const found = chain.find((candidate) => has(candidate, id));
  return found ? mapGet.call(catalogue, { locale: found, id }) : `??${id}`; // BUG
}

define('en', 'bye', 'Goodbye');
define('pt', 'hi', 'Ola');
define('pt-BR', 'hi', 'Oi');

console.log(t('pt-BR', 'hi'), t('pt-PT', 'hi'), t('pt-BR', 'bye'), t('en', 'hi'));
console.log(catalogue.size, 'messages');
