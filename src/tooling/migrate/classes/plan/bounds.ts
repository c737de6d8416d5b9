import { constantAt } from "../../project/literals.js";
import { expressionOf } from "../../project/origin.js";
import type { Validator } from "../read/validators.js";
import type { Facts } from "./facts.js";
import type { Base } from "./native.js";
import { argumentsOf } from "./predicates.js";

/** The options of a type that do a validator's work, and the rules that report a value of the wrong type. */
export interface Bounds {
  readonly options: readonly (readonly [name: string, source: string])[];
  readonly rules: readonly string[];
}

/** The option for each argument of a validator. An `=` gives the value of an option that has no argument. */
const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  MinLength: ["minLength"],
  MaxLength: ["maxLength"],
  Length: ["minLength", "maxLength"],
  Matches: ["pattern"],
  Min: ["min"],
  Max: ["max"],
  IsPositive: ["exclusiveMin=0"],
  IsNegative: ["exclusiveMax=0"],
  ArrayMinSize: ["minItems"],
  ArrayMaxSize: ["maxItems"],
  ArrayNotEmpty: ["minItems=1"],
  ArrayUnique: ["unique=true"],
};

const implied = (...rules: string[]): Bounds => ({ options: [], rules });

/** Whether wireclass would take the options for a mistake: a length that is not a count, or bounds that nothing fits. */
function isContradictory(options: ReadonlyMap<string, string>, numberOf: (source: string) => number): boolean {
  const bound = (pattern: RegExp): number[] =>
    [...options].filter(([name]) => pattern.test(name)).map(([, source]) => numberOf(source));
  const [lows, highs] = [bound(/^(exclusiveM|m)in/), bound(/^(exclusiveM|m)ax/)];
  const isOpen = options.has("exclusiveMin") || options.has("exclusiveMax");
  const isCrossed = lows.some((low) => highs.some((high) => low > high || (isOpen && low === high)));
  return (
    isCrossed ||
    lows.length > 1 ||
    highs.length > 1 ||
    bound(/Length|Items/).some((count) => count < 0 || count % 1 > 0)
  );
}

function boundsForMembers({ name, args }: Validator, values: readonly unknown[]): Bounds | undefined {
  const fits = (value: unknown): boolean =>
    name === "IsInt"
      ? Number.isInteger(value)
      : name === "IsNotEmpty"
        ? value !== ""
        : name.toLowerCase() === `is${typeof value}`;
  return !args.length && values.every(fits) ? implied() : undefined;
}

/** How a type's own options express a validator. Returns nothing if they cannot, so that it needs `t.check`. */
export function boundsOf(
  validator: Validator,
  base: Base,
  taken: ReadonlyMap<string, string>,
  facts: Facts,
): Bounds | undefined {
  const { name, args, builtIn } = validator;
  const { kind } = base;
  if (validator === base.from) return implied("oneOf", "type");
  if (name === "IsDefined") return kind === "unknown" ? undefined : implied("missing");
  if (kind === "members") return boundsForMembers(validator, base.describes.values ?? []);
  if (name === "IsNotEmpty") {
    if (kind !== "string") return kind === "unknown" ? undefined : implied("missing");
    if (taken.has("minLength")) return Number(taken.get("minLength")) > 0 ? implied("missing") : undefined;
    return taken.get("maxLength") === "0" ? undefined : { options: [["minLength", "1"]], rules: ["missing"] };
  }
  if (name === "IsObject" && kind === "model") return implied("type");
  if (builtIn?.takes !== kind) return undefined;
  const sources = argumentsOf(validator, facts);
  if (/^Is(String|Number|Int|Boolean|Date|Array|Object)$/.test(name))
    return sources.length ? undefined : implied("type", ...(name === "IsInt" ? ["integer"] : []));
  const names = OPTIONS[name] ?? [];
  const options = names.flatMap((entry, index) => {
    const [option = "", fixed = sources[index]] = entry.split("=");
    return fixed === undefined || fixed === "undefined" ? [] : [[option, fixed] as const];
  });
  const first = args[0] && expressionOf(args[0]).node;
  const isPattern = first?.type === "Literal" && "regex" in first && !first.regex.flags.includes("y");
  // `unique` compares objects by their content, and `@ArrayUnique` by their identity.
  const isScalarList = /^(string|number|boolean|enum|literals)$/.test(base.describes.kind) && !sources.length;
  if (
    !options.length ||
    sources.length > names.length ||
    (name === "Matches" && !isPattern) ||
    (name === "ArrayUnique" && !isScalarList)
  )
    return undefined;
  const constants = new Map(
    facts.validators.flatMap((each) => each.args.map((arg) => [arg?.scope.file.textOf(arg.node), constantAt(arg)])),
  );
  const numberOf = (source: string): number => Number(constants.get(source) ?? source);
  if (name === "ArrayNotEmpty" && numberOf(taken.get("minItems") ?? "") > 0) return implied();
  if (options.some(([option]) => taken.has(option)) || isContradictory(new Map([...taken, ...options]), numberOf))
    return undefined;
  for (const [option, source] of options) {
    if (option === "maxLength" || (option === "minLength" && !(numberOf(source) <= 1))) facts.note(option);
  }
  return { options, rules: [] };
}
