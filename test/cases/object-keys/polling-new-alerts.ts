// prints: new: flood | new: flood,gale
// intended: new: flood | new: gale
interface Alert { id: number; kind: string }

const TABLE: [number, string][] = [[1, "flood"], [2, "gale"]];

function fetchAlerts(count: number): Promise<Alert[]> {
  return Promise.resolve(TABLE.slice(0, count)).then((rows) => rows.map(([id, kind]) => ({ id, kind })));
}

let previous = new Set<Alert>(); // BUG

function poll(count: number): Promise<string> {
  return fetchAlerts(count).then((alerts) => {
    const added = alerts.filter((alert) => !previous.has(alert)); // BUG
    previous = new Set(alerts); // BUG
    return `new: ${added.map((alert) => alert.kind)}`;
  });
}

console.log(`${await poll(1)} | ${await poll(2)}`);
