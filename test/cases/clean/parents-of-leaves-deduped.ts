// prints: 2 orders to ship
// correct because: lines of one order share that order object, so the set merges them
interface Order { customer: string }

function parse(text: string) {
  return text.split(";").flatMap((record) => {
    const [customer, ...items] = record.split(",");
    const order: Order = { customer };
    return items.map((item) => ({ item, order }));
  });
}

const uniqueOrders = [...new Set(parse("cafe,milk,beans;cafe,cups").map((line) => line.order))];
console.log(`${uniqueOrders.length} orders to ship`);
