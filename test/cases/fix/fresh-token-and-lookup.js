// prints: 2 reserved\ncancel true again false\n1 reserved; demand at nine: false
// intended: 2 reserved\ncancel true again false\n1 reserved; demand at nine: true
// Each reservation is its own object; the caller keeps it to cancel later.
class BikeDock {
  reservations = new Set(); // BUG

  reserve(size, hour) {
    const reservation = { size, hour };
    this.reservations.add(reservation);
    return reservation;
  }

  cancel(reservation) {
    return this.reservations.delete(reservation);
  }

  hasDemand(size, hour) {
    return this.reservations.has({ size, hour }); // BUG
  }
}

const dock = new BikeDock();
const mine = dock.reserve('M', 9);
dock.reserve('M', 9);
console.log(dock.reservations.size, 'reserved');
console.log('cancel', dock.cancel(mine), 'again', dock.cancel(mine));
console.log(dock.reservations.size, 'reserved; demand at nine:', dock.hasDemand('M', 9));
