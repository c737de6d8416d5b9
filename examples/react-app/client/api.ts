import { queryOptions } from "@tanstack/react-query";
import { fromJSON, reuse, stringify } from "wireclass";
import { Member, Problem } from "../shared/models.js";

export const membersQuery = queryOptions({
  queryKey: ["members"],
  async queryFn(): Promise<Member[]> {
    const response = await fetch("/api/members");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return fromJSON([Member], await response.text(), { side: "client" });
  },
  // TanStack Query compares only plain objects by itself. `reuse` keeps each instance that did not change.
  structuralSharing: reuse,
});

/** Sends a member, and returns either what the server stored or why it did not. */
export async function saveMember(member: Member): Promise<Member | Problem[]> {
  const response = await fetch(`/api/members/${member.id}`, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: stringify(member, { side: "client" }),
  });
  if (response.ok) return Member.fromJSON(await response.text(), { side: "client" });
  if (response.status < 500) return fromJSON([Problem], await response.text());
  throw new Error(`the server answered ${response.status}`);
}
