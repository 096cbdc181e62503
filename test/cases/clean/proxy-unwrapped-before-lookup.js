// prints: true
// correct because: the lookup unwraps the proxy and so uses the stored object
const RAW = Symbol("raw");
const view = (target) => new Proxy(target, { get: (object, field) => (field === RAW ? object : object[field]) });
const toRaw = (value) => value[RAW] ?? value;

const starred = new Set();
const songs = [{ title: "Low Tide" }];
starred.add(toRaw(view(songs[0])));
console.log(starred.has(toRaw(view(songs[0]))));
