// prints: pools opened: 2
// intended: pools opened: 1
const DEFAULTS = Object.freeze({ port: 5432, tls: true });
const SETTINGS = { database: "ledger" };

const driver = {
  pools: new Map(), // BUG
  opened: 0,
  poolFor(options) {
    options = Object.assign({}, DEFAULTS, options); // BUG
    let pool = this.pools.get(options); // BUG
    if (!pool) this.pools.set(options, (pool = { number: ++this.opened })); // BUG
    return pool;
  },
};

driver.poolFor(SETTINGS);
driver.poolFor(SETTINGS);
console.log(`pools opened: ${driver.opened}`);
