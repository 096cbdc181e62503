// prints: same=true distinct=true
// correct because: every target gets its own proxy, however alike two targets look
const proxies = new WeakMap();

function reactive(target) {
  let proxy = proxies.get(target);
  if (!proxy) {
    proxy = new Proxy(target, {});
    proxies.set(target, proxy);
  }
  return proxy;
}

const settings = { volume: 3 };
const same = reactive(settings) === reactive(settings);
console.log(`same=${same} distinct=${reactive({ volume: 3 }) !== reactive(settings)}`);
