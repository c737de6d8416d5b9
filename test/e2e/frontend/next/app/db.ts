// The data access that docs/integrations/next.md leaves to the reader. Each test has its own user, named by a cookie.
import { cookies } from "next/headers";
import { stringify } from "wireclass";
import { User } from "./models";

// Next may load this module more than once in a process.
const shared = globalThis as { users?: Map<bigint, string> };
shared.users ??= new Map();
const { users } = shared;

export async function findUser(id: bigint): Promise<User> {
  const initial = `{"id": ${id}, "display_name": "Ada", "born_on": "1990-01-01", "password": "correct-horse"}`;
  return User.fromJSON(users.get(id) ?? initial, { side: "both" });
}

export async function currentUser(): Promise<User> {
  const cookie = (await cookies()).get("user");
  if (!cookie) throw new Error("no user is signed in");
  return findUser(BigInt(cookie.value));
}

export async function saveUser(user: User): Promise<void> {
  users.set(user.id, stringify(user, { side: "both" }));
}
