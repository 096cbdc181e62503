// prints: logged 2
// correct because: one error rethrown through two layers is logged once, and a second failure is logged again
const reported = new WeakSet();
let logged = 0;

const layer = (inner) => () => {
  try {
    return inner();
  } catch (error) {
    if (!reported.has(error)) logged++;
    reported.add(error);
    throw error;
  }
};

const request = layer(layer(() => { throw new Error("disk full"); }));
for (let attempt = 0; attempt < 2; attempt++) {
  try { request(); } catch { /* already logged */ }
}
console.log(`logged ${logged}`);
