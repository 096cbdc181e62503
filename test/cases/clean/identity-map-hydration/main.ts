// prints: true,false
// correct because: the session hydrates every row into the one entity that it keeps for that id
import { Session } from "./session.js";

const session = new Session();
const favourites = new Set(await session.query('[{"id":1,"town":"north"}]'));
const nearby = await session.query('[{"id":1,"town":"north"},{"id":2,"town":"east"}]');
console.log(nearby.map((shop) => favourites.has(shop)).join());
