import type { Type } from "../core/type.js";
import { withoutOptions } from "./refine.js";
import { format } from "./string.js";

const UUID = /^[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/;

/** A UUID of any version, with hyphens, kept in the letter case that it came in. */
export function uuid(...none: []): Type<string> {
  return withoutOptions(format("uuid", UUID, "a UUID such as 123e4567-e89b-12d3-a456-426614174000"), none);
}
