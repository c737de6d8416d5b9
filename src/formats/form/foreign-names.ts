// Browsers and frameworks add names to a form that no control of the application has.
import { isObject } from "../../runtime/core/objects.js";
import type { Expected } from "../text/expected.js";
import { matchOf } from "../text/keys.js";
import type { Entry } from "./names.js";

/** A form without the hidden inputs that React adds for a server action, unless a field asks for one. */
export function withoutActionKeys(form: unknown, { layouts }: Expected): unknown {
  const isReacts = (name: string): boolean => name.startsWith("$ACTION_") && !matchOf(layouts, name);
  if (!isObject(form) || !Object.keys(form).some(isReacts)) return form;
  return Object.fromEntries(Object.entries(form).filter(([name]) => !isReacts(name)));
}

/** Whether an entry is `go.x` or `go.y`, which an image button named `go` sends, and the field takes no such key. */
export function isClickPosition({ layouts }: Expected, [tail, value]: Entry): boolean {
  return (tail === ".x" || tail === ".y") && !layouts.length && /^-?\d+$/.test(`${[value].flat()[0]}`);
}
