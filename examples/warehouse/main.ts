import { reach } from './robot.js';
import { Stock } from './stock.js';

const stock = new Stock();
stock.receive('BOLT-8');
stock.receive('NUT-8');

const order = ['bolt-8', 'NUT-8', 'HINGE-2'];
const inStock = stock.snapshot();
const recalled = new Set(['HINGE-2']);

const allowed = order.filter((sku) => ![...recalled].includes(sku));
const ready = allowed.filter((sku) => inStock.has(sku));

console.log(`ready to pick: ${ready.join(', ')}`);
console.log(`bays in reach: ${String(reach({ aisle: 0, row: 0 }, 3))}`);
