import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Member } from "../shared/models.js";
import { membersQuery } from "./api.js";
import { MemberForm } from "./member-form.js";
import { MemberTable } from "./member-table.js";

export function App() {
  const { data: members, error, isFetching, refetch } = useQuery(membersQuery);
  const [editing, setEditing] = useState<Member>();
  return (
    <>
      <header>
        <h1>Team</h1>
        <button type="button" disabled={isFetching} onClick={() => refetch()}>
          {isFetching ? "Loading…" : "Refresh"}
        </button>
      </header>
      {error && <p role="alert">The list could not be loaded: {error.message}</p>}
      {members && <MemberTable members={members} onEdit={setEditing} />}
      {editing && <MemberForm key={editing.id} member={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
