// prints: 1 harbour
// correct because: Records compare and hash by value
import { Map, Record } from "immutable";

const Point = Record({ x: 0, y: 0 });

const places = Map([[new Point({ x: 1, y: 2 }), "quay"]]).set(new Point({ y: 2, x: 1 }), "harbour");
console.log(places.size, places.get(new Point({ x: 1, y: 2 })));
