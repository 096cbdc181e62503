import type { Range } from '../../analysis/syntax/translation.js';

/** A run of the translation that stands for a run of the source. Nearly always the two are the same text. */
export interface Segment {
  /** Its offset and length in the translation. */
  readonly at: number;
  readonly length: number;
  /** Its range in the source. */
  readonly start: number;
  readonly end: number;
}

/** Puts `text` in the place of a range of the source. */
export interface Patch {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A translation as it is written: pieces of the source, and code of our own between them. */
export class Draft {
  readonly source: string;
  readonly segments: Segment[] = [];
  text = '';

  constructor(source: string) {
    this.source = source;
  }

  emit(code: string): this {
    this.text += code;
    return this;
  }

  /** Copies a range of the source, with those of the patches that lie in it. */
  copy(start: number, end: number, patches: readonly Patch[] = []): this {
    let position = start;
    const inside = patches.filter((patch) => start <= patch.start && patch.end <= end);
    for (const patch of inside.sort((a, b) => a.start - b.start || a.end - b.end)) {
      if (patch.start < position) continue;
      this.standIn(this.source.slice(position, patch.start), [position, patch.start]).emit(patch.text);
      position = patch.end;
    }
    return this.standIn(this.source.slice(position, end), [position, end]);
  }

  /** Writes the user's code in another spelling, as `a && b` for `a &amp;&amp; b`. */
  standIn(code: string, [start, end]: Range): this {
    this.segments.push({ at: this.text.length, length: code.length, start, end });
    return this.emit(code);
  }

  /** Appends another draft of the same source, with code inserted at some of its offsets, which ascend. */
  append(other: Draft, insertions: readonly (readonly [offset: number, code: string])[] = []): this {
    let [position, next] = [0, 0];
    for (const { at, length, start, end } of other.segments) {
      this.emit(other.text.slice(position, at));
      position = at;
      const toSource = (offset: number) => (offset === at + length ? end : Math.min(end, start + offset - at));
      const copyUpTo = (offset: number) => {
        if (offset > position) this.standIn(other.text.slice(position, offset), [toSource(position), toSource(offset)]);
        position = offset;
      };
      for (let it = insertions[next]; it && it[0] <= at + length; it = insertions[++next]) {
        copyUpTo(it[0]);
        this.emit(it[1]);
      }
      copyUpTo(at + length);
    }
    return this.emit(other.text.slice(position));
  }

  /** Where a range of the translation was written. Undefined if none of it was. */
  toSource(from: number, to: number): Range | undefined {
    let range: [number, number] | undefined;
    for (let index = Math.max(0, this.#lastUpTo(from)); ; index++) {
      const segment = this.segments[index];
      if (!segment || segment.at >= to) return range;
      if (segment.length === 0 || segment.at + segment.length <= from) continue;
      const [start, end] = [offsetIn(segment, from), offsetIn(segment, to)];
      range = range ? [Math.min(range[0], start), Math.max(range[1], end)] : [start, end];
    }
  }

  /** The place in the source of an offset, or of the last written code before it. */
  pointInSource(offset: number): number {
    const segment = this.segments[this.#lastUpTo(offset)];
    return segment ? offsetIn(segment, offset) : 0;
  }

  toTree(offset: number): number | undefined {
    const segment = this.segments.find(({ start, end }) => start <= offset && offset < end);
    return segment && segment.at + Math.min(offset - segment.start, segment.length - 1);
  }

  /** The index of the last segment that starts at or before an offset. */
  #lastUpTo(offset: number): number {
    let [low, high] = [0, this.segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.segments[middle]?.at ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

function offsetIn({ at, length, start, end }: Segment, offset: number): number {
  return offset >= at + length ? end : Math.min(end, start + Math.max(0, offset - at));
}
