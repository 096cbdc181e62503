// prints: revoke editor,viewer
// intended: revoke editor
abstract class Model {
  id = 0;
  static hydrate<T extends Model>(this: new () => T, row: object): T {
    return Object.assign(new this(), row);
  }
}
class Role extends Model {
  name = "";
}

const ROWS = [{ id: 1, name: "editor" }, { id: 2, name: "viewer" }];
const findRoles = async (ids: number[]) => ROWS.filter((row) => ids.includes(row.id)).map((row) => Role.hydrate(row));

const without = <T>(all: T[], kept: T[]) => all.filter((each) => !kept.includes(each)); // BUG

const [held, requested] = await Promise.all([findRoles([1, 2]), findRoles([2])]);
console.log(`revoke ${without(held, requested).map((role) => role.name)}`); // BUG
