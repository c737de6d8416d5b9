// A model that keeps its decorators, since one of them is someone else's.
import { Model, serializable } from "wireclass/auto";

export const decorated: string[] = [];
const noted = (_: unknown, context: { name: string | symbol }): void => void decorated.push(String(context.name));

@serializable
export class Visit extends Model {
  @noted at!: Date;

  fail(): never {
    throw new Error("from line 12");
  }
}
