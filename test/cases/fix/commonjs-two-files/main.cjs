// prints: undefined
// intended: 8
// fix: always
const tariffs = require('./tariffs.cjs');

console.log(tariffs.get({ zone: 1, band: 'heavy' })); // BUG
