import { stringify } from "wireclass";
import { decorated, Visit } from "./logged.js";
import { User } from "./user.js";

const KEY = "123e4567-e89b-12d3-a456-426614174000";
const TEXT = `{"id":9007199254740993,"role":"admin","address":{"zip_code":"1"},"tags":["a"],"mail":"m","key":"${KEY}","team":{}}`;

export async function observe() {
  const user = User.fromJSON(TEXT);
  const refused = User.tryFromJSON({ id: 1, role: "root", address: { zipCode: "1" }, mail: "m", key: "k" });
  return {
    written: stringify(user),
    kinds: [typeof user.id, user.tags instanceof Set, typeof user.team?.toJSON],
    issues: refused.ok ? [] : refused.error.issues.map(({ path }) => path.join(".")).sort(),
    visit: [Visit.fromJSON({ at: "2024-06-01T00:00:00Z" }).at.getTime(), decorated],
  };
}
