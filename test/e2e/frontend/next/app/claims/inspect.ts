// The pages in this folder show what docs/integrations/next.md says in prose, mostly of where the class is lost.
import { User } from "../models";

/** JSON text of a value's own properties, which also says whether it is an instance. */
export function inspect(value: object): string {
  const properties = { isInstance: value instanceof User, ...value };
  return JSON.stringify(properties, (_, each) => (typeof each === "bigint" ? `${each}n` : each));
}
