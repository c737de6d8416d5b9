import type { Type } from "../../core/type.js";
import { fixedFormat, type NormalizeOptions } from "./string.js";

// Dotted atoms, "@", then two or more host labels. The schema prints it, so it has no lookaround, which some validators lack.
const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+){0,126}@(?:[a-zA-Z0-9](?:[a-zA-Z0-9-]*[a-zA-Z0-9])?\.){1,126}[a-zA-Z0-9](?:[a-zA-Z0-9-]*[a-zA-Z0-9])?$/;

/**
 * An email address, kept as a string. It must be ASCII, have a dot in its domain, and be at most 254 characters long.
 */
export function email(options: NormalizeOptions = {}): Type<string> {
  return fixedFormat("email", EMAIL, "an email address", options, 254);
}
