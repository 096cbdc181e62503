// prints: paired: false
// intended: paired: true
import * as Eq from "fp-ts/lib/Eq.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";
import { Store } from "./store.js";

interface Device { address: string; name: string }

const paired = new Store(Eq.contramap((device: Device) => device.address)(Str.Eq)); // BUG
paired.add({ address: "0A:1B", name: "Speaker" });

const eqDevice = Eq.struct<Device>({ address: Str.Eq, name: Str.Eq });
console.log(`paired: ${S.elem(eqDevice)({ address: "0A:1B", name: "Kitchen" })(paired.items)}`); // BUG
