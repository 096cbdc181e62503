// prints: before true, after false
// intended: before true, after true
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Staff { badge: number; desk: string }

const byBadge = Equaler.create<Staff>((a, b) => a.badge === b.badge, (staff) => staff.badge);
const byBadgeAndDesk = Equaler.create<Staff>((a, b) => a.badge === b.badge && a.desk === b.desk, (staff) => staff.badge);

class Door {
  private allowed = new HashSet<Staff>([{ badge: 7, desk: "2F" }], byBadge); // BUG

  reload(staff: Staff[]): void {
    this.allowed = new HashSet(staff, byBadgeAndDesk); // BUG
  }

  opensFor(badge: number): boolean {
    return this.allowed.has({ badge, desk: "" }); // BUG
  }
}

const door = new Door();
const before = door.opensFor(7);
door.reload([{ badge: 7, desk: "2F" }]);
console.log(`before ${before}, after ${door.opensFor(7)}`);
