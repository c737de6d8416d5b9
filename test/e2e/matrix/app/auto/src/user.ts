import { field, Model, serializable, t } from "wireclass/auto";
import type { Address } from "@/types.js";
import type { Team } from "./team.js";
import type { Role } from "./types.js";

@serializable({ letterCase: "snake" })
export class User extends Model {
  id!: bigint;
  role!: Role;
  address?: Address | null;
  tags: Set<string> = new Set();
  @field({ name: "mail" }) email!: string;
  @field(t.uuid()) key!: string;
  team?: Team;

  fail(): never {
    throw new Error("from line 17");
  }
}
