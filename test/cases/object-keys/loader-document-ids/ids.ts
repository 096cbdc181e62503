export class DocumentId {
  constructor(readonly hex: string) {}
  equals(other: DocumentId): boolean {
    return this.hex === other.hex;
  }
}

export async function findAuthors(ids: readonly DocumentId[]) {
  const table = [["a1", "poet"], ["b2", "critic"]];
  return table
    .filter(([hex]) => ids.some((id) => id.hex === hex))
    .map(([hex, role]) => ({ _id: new DocumentId(hex), role }));
}
