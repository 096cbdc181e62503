// prints: ungated
// intended: gate 4
import { Map as ImmutableMap, Record } from "immutable";

const Flight = Record({ carrier: "", number: 0 });
type Flight = ReturnType<typeof Flight>;

const gates = ImmutableMap<Flight, number>().set(Flight({ carrier: "ZZ", number: 9 }), 4); // BUG
const toProps = () => ({ gates: new Map(gates.entries()) }); // BUG

function Departure(props: ReturnType<typeof toProps>, carrier: string, number: number): string {
  const gate = props.gates.get(Flight({ carrier, number })); // BUG
  return gate ? `gate ${gate}` : "ungated";
}

console.log(Departure(toProps(), "ZZ", 9));
