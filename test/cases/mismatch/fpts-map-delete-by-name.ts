// prints: left: 1
// intended: left: 2
import * as Eq from "fp-ts/lib/Eq.js";
import * as M from "fp-ts/lib/Map.js";
import * as Str from "fp-ts/lib/string.js";

interface Service { cluster: string; name: string }

const eqService = Eq.struct<Service>({ cluster: Str.Eq, name: Str.Eq });
const eqName = Eq.fromEquals<Service>((a, b) => a.name === b.name);

const running = [{ cluster: "live", name: "api" }, { cluster: "live", name: "web" }];
const replicas = running.reduce((map, service) => M.upsertAt(eqService)(service, 3)(map), new Map<Service, number>()); // BUG

const left = M.deleteAt(eqName)({ cluster: "test", name: "api" })(replicas); // BUG
console.log(`left: ${left.size}`);
