/* Tariffs by zone and weight band. */
const tariffs = new Map([ // BUG
  [{ zone: 1, band: 'light' }, 3], // BUG
  [{ zone: 1, band: 'heavy' }, 8], // BUG
]);

module.exports = tariffs;
