/** The samples of a run, pooled by what they measure. */
export class Results {
  #samples = new Map();
  /** The median of each process, since processes differ more than the samples of one do. */
  #processes = [];

  add({ contender, shape, size }, samplesByMeasure) {
    for (const [measure, samples] of Object.entries(samplesByMeasure)) {
      const key = [contender, shape, size, measure].join();
      this.#samples.set(key, [...(this.#samples.get(key) ?? []), ...samples]);
      const median = Math.round(samples.toSorted((a, b) => a - b)[samples.length >> 1]);
      this.#processes.push({ contender, shape, size, measure, samples: samples.length, median });
    }
  }

  /** The median, and half the interquartile range as a share of it. With one sample there is no spread. */
  summary(contender, shape, size, measure) {
    const sorted = this.#samples.get([contender, shape, size, measure].join())?.toSorted((a, b) => a - b);
    if (!sorted) return undefined;

    const quantile = (share) => {
      const position = (sorted.length - 1) * share;
      const below = sorted[Math.floor(position)];
      return below + (sorted[Math.ceil(position)] - below) * (position % 1);
    };
    const median = quantile(0.5);
    return { median, spread: sorted.length > 1 ? (quantile(0.75) - quantile(0.25)) / 2 / median : undefined };
  }

  /** `NaN` if it was not measured. */
  median(contender, shape, size, measure) {
    return this.summary(contender, shape, size, measure)?.median ?? NaN;
  }

  toJSON() {
    return this.#processes;
  }
}
