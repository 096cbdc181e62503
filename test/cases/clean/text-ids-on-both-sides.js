// prints: lamp lamp lamp
// correct because: the numbers become text on write, and every reader passes text
const devices = new Map();
const pair = (id, name) => devices.set(id + "", name);
pair(7, "lamp");

const [fromPath] = /\d+/.exec("/devices/7");
const [fromObject] = Object.keys({ 7: true });
console.log(devices.get(fromPath), devices.get(fromObject), devices.get((7).toFixed(0)));
