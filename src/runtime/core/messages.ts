import { builtInTag } from "./objects.js";

const MAX_QUOTED = 40;

/** Escapes what could move a terminal's cursor, or break or reorder a line of a log. */
export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069\ufeff]/gu, escapeUnit);
}

/** One UTF-16 code unit as a JSON escape. */
export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Shortens text to the length that a message may quote. */
export function truncate(text: string, length: number = MAX_QUOTED): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Formats a primitive as a literal, truncated and safe to print. */
export function quote(value: unknown): string {
  return typeof value === "string" ? escapeControls(JSON.stringify(truncate(value))) : truncate(String(value));
}

/** Describes a value for the "got …" part of a hint. A secret value is described only by its kind. */
export function describeValue(value: unknown, secret?: boolean): string {
  const kind = typeof value;
  if (value === null || value === undefined) return String(value);
  if (kind === "function" || kind === "symbol") return `a ${kind}`;
  if (kind !== "object") return secret ? `a ${kind}` : `the ${kind} ${quote(value)}`;
  const tag = builtInTag(value);
  if (tag === "Promise") return "a Promise; await it first";
  if (tag === "Response" || tag === "Request") return `a ${tag}; pass await ${tag.toLowerCase()}.text()`;
  if (tag === "Array") return "an array";
  const name: string = Object.getPrototypeOf(value)?.constructor?.name || tag;
  return name === "Object" ? "an object" : `an instance of ${name}`;
}

/** `a, b or c`. */
export function joinWithOr(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : (choices[0] ?? "nothing");
}

/** A path as `$.items[2]["unit price"]`, with the middle of a very long one left out. */
export function formatPath(path: readonly (string | number)[]): string {
  const steps = path.map((step) => (/^[a-z_$][\w$]{0,39}$/i.test(`${step}`) ? `.${step}` : `[${quote(step)}]`));
  if (steps.length > 24) steps.splice(12, steps.length - 24, "…");
  return `$${steps.join("")}`;
}

/** Formats an issue without its path: the message, then the hint in parentheses. */
export function explain({ message, hint }: { message: string; hint?: string | undefined }): string {
  return hint ? `${message} (${hint})` : message;
}

/** An issue as one line of an error's message. */
export function formatIssue(issue: { path: (string | number)[]; message: string; hint?: string | undefined }): string {
  return `${formatPath(issue.path)}: ${explain(issue)}`;
}

/** What a value must be: one of some types, such as `"number"` or `"array"`, or one of some exact values. */
export type Expectation = { readonly expected?: readonly string[]; readonly values?: readonly unknown[] };

export const withArticle = (noun: string): string => `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;

/** `must be "auto", a number or an array`. */
export function mustBe({ expected = [], values = [] }: Expectation): string {
  const choices = values.slice(0, 100).map(quote);
  if (values.length > 100) choices.push(`${values.length - 100} more`);
  return `must be ${joinWithOr([...choices, ...expected.map(withArticle)])}`;
}

/** The message of a thrown value, on one line. If it contains the `value` that caused it, that part is truncated. */
export function reasonOf(thrown: unknown, value?: unknown): string {
  const message = (thrown as Error | undefined)?.message ?? thrown;
  if (typeof message !== "string") return describeValue(thrown);
  return escapeControls(
    truncate(typeof value === "string" ? message.replace(value, () => truncate(value)) : message, 200),
  );
}
