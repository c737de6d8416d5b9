import { joinWithOr } from "../../../runtime/core/messages.js";
import type { PresenceRule } from "./form.js";
import { dataText } from "./text.js";

/** An entry of a class's `rules`, as source text. */
export function ruleText({ kind, choices }: PresenceRule, propertyOf: (key: string) => string): string {
  const value = (key: string): string => `values.${propertyOf(key)}`;
  const fields = [...new Set(choices.flat())].map(propertyOf);
  let test: string;
  let problem: object;
  if (kind === "dependentRequired") {
    const [given, needed] = choices.flat() as [string, string];
    test = `${value(given)} === undefined || ${value(needed)} !== undefined`;
    problem = { path: propertyOf(needed), rule: kind, message: `is required when ${given} is present` };
  } else {
    const hasLists = choices.some((keys) => keys.length > 1);
    const items = choices.map((keys) => (hasLists ? `[${keys.map(value).join(", ")}]` : keys.map(value).join()));
    const isPresent = hasLists ? "(all) => !all.includes(undefined)" : "(each) => each !== undefined";
    test = `[${items.join(", ")}].${kind === "anyOf" ? `some(${isPresent})` : `filter(${isPresent}).length === 1`}`;
    const names = joinWithOr(choices.map((keys) => keys.join(" + ")));
    problem = { rule: kind, message: `must have ${kind === "anyOf" ? "at least" : "exactly"} one of ${names}` };
  }
  return `{ fields: ${dataText(fields)}, validate: (values) => ${test} || ${dataText(problem)} }`;
}
