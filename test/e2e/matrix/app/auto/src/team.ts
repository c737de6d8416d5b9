import { Model, serializable } from "wireclass/auto";
import type { User } from "./user.js";

@serializable
export class Team extends Model {
  members: User[] = [];
}
