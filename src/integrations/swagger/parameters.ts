import type { JSONSchema } from "../../formats/json-schema/json-schema.js";
import { given } from "../../formats/json-schema/keywords.js";
import { ABSENT, OBJECT, type TypeLike } from "../../runtime/core/type.js";
import { formsOf, resolveDeep } from "../../runtime/types/resolve.js";
import { optional } from "../../runtime/types/wrappers/optional.js";
import { isModelClass } from "../nest/parameter.js";
import type { Components } from "./components.js";
import { type QueryKey, queryKeys } from "./query-keys.js";
import { type HandlerRoute, type TypedArgument, typedArguments } from "./route.js";

/** The metadata of one `@ApiBody`, `@ApiQuery` or `@ApiParam`. */
export interface ParameterEntry {
  readonly in: string;
  readonly name?: string;
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly schema?: JSONSchema;
  readonly [option: string]: unknown;
}

/** The options of those decorators that are kept, because they cannot contradict the parameter's type. */
const NOTES = /^(description|examples?|deprecated|style|explode|allowReserved|allowEmptyValue|encoding|x-.*)$/;

function notesIn(entry: ParameterEntry | undefined): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entry ?? {}).filter(([option]) => NOTES.test(option)));
}

function formsOfType(type: TypeLike): number {
  return formsOf(resolveDeep(type, "createDocument"));
}

/** The model in a decorator's `type` option, which may be written as `() => Model`. */
export function statedModel({ type, isArray }: Pick<ParameterEntry, "type" | "isArray">): TypeLike | undefined {
  const isLazy = typeof type === "function" && type.name === "type";
  const stated: unknown = isLazy ? type() : type;
  const [Class] = [stated].flat();
  if (!isModelClass(Class)) return undefined;
  return isArray || Array.isArray(stated) ? [Class] : Class;
}

/** Combines a handler's `@Body` parameters into one body. Each `@Body("key")` becomes a property of it. */
function bodyEntry(bodies: readonly TypedArgument[], components: Components): ParameterEntry {
  const schemaOf = ({ type, options }: TypedArgument): JSONSchema => components.view(true, options).schemaOf(type);
  const needed = bodies.filter(({ type }) => !(formsOfType(type) & ABSENT));
  const whole = bodies.find(({ key }) => key === undefined);
  const schema = whole
    ? schemaOf(whole)
    : given({
        type: "object",
        properties: Object.fromEntries(bodies.map((body) => [body.key, schemaOf(body)])),
        required: needed.length ? needed.map(({ key }) => key) : undefined,
      });
  return { in: "body", required: needed.length > 0, schema };
}

function urlEntries({ source, key, type, options }: TypedArgument, components: Components): ParameterEntry[] {
  const view = components.view(true, { ...options, strict: false }, "url");
  const forms = formsOfType(type);
  const keys: QueryKey[] =
    key === undefined
      ? queryKeys(resolveDeep(type, "createDocument"), view)
      : [{ name: key, schema: view.schemaOf(type), required: !(forms & ABSENT), nests: (forms & OBJECT) > 0 }];
  return keys.map(({ name, schema: { description, deprecated, ...schema }, required, nests }) => ({
    in: source === "param" ? "path" : "query",
    name,
    required: required || source === "param",
    ...given({ description, deprecated }),
    ...(nests && source === "query" && { style: "deepObject", explode: true }),
    schema,
  }));
}

/** Treats a decorator whose `type` is a model as if it were a parameter of that type. */
function statedArgument(entry: ParameterEntry, reflected: readonly TypedArgument[]): TypedArgument | undefined {
  const type = statedModel(entry);
  const source = ({ body: "body", query: "query", path: "param" } as const)[entry.in];
  if (!type || !source) return undefined;
  const key = entry.name || undefined;
  const same = reflected.find((other) => other.source === source && other.key === key);
  return { source, key, type: entry.required === false ? optional(type) : type, options: same?.options ?? {} };
}

/** The entries from a route's Swagger decorators, plus entries for the parameters that `WireclassPipe` reads. */
export function describeParameters(
  route: HandlerRoute,
  stated: readonly ParameterEntry[] | undefined,
  components: Components,
): readonly ParameterEntry[] | undefined {
  const entries = stated ?? [];
  const reflected = typedArguments(route);
  const named = entries.flatMap((entry) => statedArgument(entry, reflected) ?? []);
  const typed = [...named, ...reflected];
  if (!typed.length) return stated;

  const body = entries.find((entry) => entry.in === "body");
  // `@ApiBody` records String if it has no type. If it has a type or a schema, that overrides the parameters.
  const isBodyStated = body && (body.schema || body.type !== String);
  const bodies = (isBodyStated ? named : reflected).filter(({ source }) => source === "body");
  const made = [
    ...typed.filter(({ source }) => source !== "body").flatMap((argument) => urlEntries(argument, components)),
    ...(bodies.length ? [bodyEntry(bodies, components)] : []),
  ];
  const isSame = (a: ParameterEntry, b: ParameterEntry): boolean =>
    a.in === b.in && (a.in === "body" || a.name === b.name);
  return [
    ...made
      .filter((entry, index) => made.findIndex((other) => isSame(entry, other)) === index)
      // With `type: String`, Swagger does not change the entry's schema.
      .map((entry) => ({ ...entry, ...notesIn(entries.find((other) => isSame(entry, other))), type: String })),
    ...entries.filter((entry) => !statedArgument(entry, []) && !made.some((other) => isSame(entry, other))),
  ];
}
