// The server and the browser both import this file.
import { field, type Infer, Model, serializable, t } from "wireclass";

export const SKILLS = ["design", "frontend", "backend", "support"] as const;
export type Skill = (typeof SKILLS)[number];

@serializable({ letterCase: "snake" })
export class Member extends Model {
  // The server gives the id, and never takes it from a request. The browser reads it with `side: "client"`.
  @field(t.integer(), { exclude: "input" }) id!: number;
  @field(t.string({ trim: true, minLength: 1, maxLength: 80 }), { message: { minLength: "is required" } })
  fullName!: string;
  @field(t.email({ trim: true, case: "lower" })) workEmail!: string;
  @field(t.date({ as: "day" })) joinedOn!: Date;
  @field(t.integer({ min: 1, max: 40 })) weeklyHours!: number;
  @field(t.set(t.enum(SKILLS))) skills = new Set<Skill>();

  get isPartTime(): boolean {
    return this.weeklyHours < 32;
  }
}

/** Why the server rejected a request. `path` holds the keys of the JSON, and is empty if no one field is at fault. */
export const Problem = t.object({ path: [t.union(String, Number)], message: String });
export type Problem = Infer<typeof Problem>;
