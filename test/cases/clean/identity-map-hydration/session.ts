export class Shop {
  town = "";
  constructor(readonly id: number) {}
}

export class Session {
  private readonly loaded: Shop[] = [];

  async query(json: string): Promise<Shop[]> {
    const rows: { id: number; town: string }[] = JSON.parse(json);
    return rows.map((row) => Object.assign((this.loaded[row.id] ??= new Shop(row.id)), row));
  }
}
