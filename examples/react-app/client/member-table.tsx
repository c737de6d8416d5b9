import { memo, useLayoutEffect, useRef } from "react";
import type { Member } from "../shared/models.js";

type OnEdit = (member: Member) => void;

const days = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

export function MemberTable({ members, onEdit }: { members: Member[]; onEdit: OnEdit }) {
  return (
    <table>
      <thead>
        <tr>
          <th>Name</th>
          <th>Email</th>
          <th>Joined</th>
          <th>Works</th>
          <th>Skills</th>
          <th>Renders</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {members.map((member) => (
          <MemberRow key={member.id} member={member} onEdit={onEdit} />
        ))}
      </tbody>
    </table>
  );
}

// `memo` skips a row for as long as it gets the same instance.
const MemberRow = memo(({ member, onEdit }: { member: Member; onEdit: OnEdit }) => (
  <tr>
    <td>{member.fullName}</td>
    <td>{member.workEmail}</td>
    <td>{days.format(member.joinedOn)}</td>
    <td>{member.isPartTime ? "part time" : "full time"}</td>
    <td>{[...member.skills].join(", ")}</td>
    <RenderCount />
    <td>
      <button type="button" aria-label={`Edit ${member.fullName}`} onClick={() => onEdit(member)}>
        Edit
      </button>
    </td>
  </tr>
));

/** Shows how often its row has rendered. It writes to the cell directly, since setting state would render it again. */
function RenderCount() {
  const cell = useRef<HTMLTableCellElement>(null);
  useLayoutEffect(() => {
    if (cell.current) cell.current.textContent = `${Number(cell.current.textContent) + 1}`;
  });
  return <td ref={cell} className="renders" />;
}
