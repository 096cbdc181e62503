export class MultiSelect<T> {
  private value: T[] = []; // BUG
  constructor(private readonly options: T[], private readonly caption: (option: T) => string) {}

  writeValue(value: T[] | null): void {
    this.value = value ?? [];
  }

  render(): string {
    return this.options.map((option) => (this.value.indexOf(option) > -1 ? "*" : "") + this.caption(option)).join(" "); // BUG
  }
}
