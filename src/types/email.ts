import type { Type } from "../core/type.js";
import { withoutOptions } from "./refine.js";
import { format } from "./string.js";

// The lookahead bounds the length, and with it the work. After it: dotted atoms, "@", then two or more host labels.
const EMAIL =
  /^(?=.{3,254}$)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-zA-Z0-9]+(?:-+[a-zA-Z0-9]+)*\.)+[a-zA-Z0-9]+(?:-+[a-zA-Z0-9]+)*$/;

/** An ASCII email address with a dotted domain, of at most 254 characters. */
export function email(...none: []): Type<string> {
  return withoutOptions(format("email", EMAIL, "an email address"), none);
}
