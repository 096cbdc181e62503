// prints: 2 ["Odile","Quinn"]
type Nurse = string;

class Rota {
  private readonly shifts: Nurse[] = new Array(7);

  assign(day: number, nurse: Nurse): void {
    this.shifts[day] = nurse;
  }

  release(day: number): void {
    delete this.shifts[day];
  }

  staff(): Nurse[] {
    return this.shifts.filter((nurse, day, week) => week.indexOf(nurse) === day); // BUG
  }
}

const rota = new Rota();
rota.assign(1, 'Odile');
rota.assign(2, 'Pat');
rota.assign(4, 'Odile');
rota.assign(5, 'Quinn');
rota.release(2);
console.log(rota.staff().length, JSON.stringify(rota.staff()));
