export type Labels = Record<string, string>;

export abstract class Metric {
  protected series = new Map<Labels, number>(); // BUG

  expose(): string {
    return [...this.series].map(([labels, value]) => `${Object.values(labels)}=${value}`).join(" ");
  }
}

export class Counter extends Metric {
  increment(labels: Labels = {}): void {
    this.series.set(labels, (this.series.get(labels) ?? 0) + 1); // BUG
  }
}
