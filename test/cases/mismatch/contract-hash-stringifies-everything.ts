// prints: sensors: 2
// intended: sensors: 1
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Sensor { serial: string; lastSeen: number }

class SensorEqualer implements Equaler<Sensor> { // BUG
  equals(a: Sensor, b: Sensor): boolean { // BUG
    return a.serial === b.serial; // BUG
  }

  hash(sensor: Sensor): number { // BUG
    return Equaler.defaultEqualer.hash(JSON.stringify(sensor)); // BUG
  }
}

const sensors = new HashSet<Sensor>(new SensorEqualer()); // BUG
sensors.add({ serial: "T-9", lastSeen: 100 });
sensors.add({ serial: "T-9", lastSeen: 160 });
console.log(`sensors: ${sensors.size}`);
