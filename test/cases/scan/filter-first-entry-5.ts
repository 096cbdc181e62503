// prints: kettle,-
class Catalogue {
  constructor(private readonly names: ReadonlyMap<number, string>) {}
  nameOf(id: number): string {
    const [match] = Array.from(this.names).filter((entry) => id === entry[0]); // BUG
    return match ? match[1] : "-";
  }
}

const catalogue = new Catalogue(new Map([[4, "kettle"], [6, "whisk"]]));
console.log([4, 5].map((id) => catalogue.nameOf(id)).join());
