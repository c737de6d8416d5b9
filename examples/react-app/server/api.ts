import { readFileSync } from "node:fs";
import { type Context, Hono } from "hono";
import { copy, fromJSON, type Issue } from "wireclass";
import { Member, type Problem } from "../shared/models.js";

// This stands in for a database. `side: "both"` reads every field of our own stored data, the id included.
const seed = readFileSync(new URL("members.json", import.meta.url));
const members = new Map(fromJSON([Member], seed, { side: "both" }).map((member) => [member.id, member]));

/** An issue also has a `hint`, which is for the programmer and is not sent. */
function reject(c: Context, status: 400 | 404 | 409, issues: readonly Pick<Issue, "path" | "message">[]): Response {
  const problems = issues.map(({ path, message }): Problem => ({ path: [...path], message }));
  return c.json(problems, status);
}

export const api = new Hono();

// `c.json` calls each instance's `toJSON`.
api.get("/members", (c) => c.json([...members.values()]));

api.put("/members/:id", async (c) => {
  const id = Number(c.req.param("id"));
  if (!members.has(id)) return reject(c, 404, [{ path: [], message: "This member does not exist." }]);

  const { ok, value, error } = Member.tryFromJSON(await c.req.text());
  if (!ok) return reject(c, 400, error.issues);

  // The browser cannot check this rule, because only the server is sure to know every member.
  const owner = [...members.values()].find((other) => other.id !== id && other.workEmail === value.workEmail);
  if (owner) return reject(c, 409, [{ path: ["work_email"], message: `is already used by ${owner.fullName}` }]);

  const saved = copy(value, { id });
  members.set(id, saved);
  return c.json(saved);
});
