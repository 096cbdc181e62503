// prints: 1/2 2/3
class Ratio {
  constructor(readonly top: number, readonly bottom: number) {}
  equals(other: Ratio): boolean {
    return this.top === other.top && this.bottom === other.bottom;
  }
}

const distinct = (ratios: Ratio[]) =>
  ratios.filter((ratio, index, all) => all.findIndex((other) => other.equals(ratio)) === index); // BUG

console.log(distinct([new Ratio(1, 2), new Ratio(2, 3), new Ratio(1, 2)]).map((r) => `${r.top}/${r.bottom}`).join(" "));
