// prints: p1 by unknown
// intended: p1 by gardener
class RecordId {
  constructor(readonly hex: string) {}
  equals(other: RecordId): boolean {
    return other.hex === this.hex;
  }
}

const database = {
  async users() {
    return [{ id: new RecordId("6a1"), handle: "gardener" }];
  },
  async posts() {
    return [{ slug: "p1", author: new RecordId("6a1") }];
  },
};

const usersById = new Map((await database.users()).map((user) => [user.id, user] as const)); // BUG
for (const post of await database.posts()) {
  console.log(`${post.slug} by ${usersById.get(post.author)?.handle ?? "unknown"}`); // BUG
}
