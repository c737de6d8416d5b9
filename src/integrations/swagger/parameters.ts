import type { JSONSchema } from "../../formats/json-schema/json-schema.js";
import { given } from "../../formats/json-schema/keywords.js";
import { ABSENT, OBJECT, type TypeLike } from "../../runtime/core/type.js";
import { formsOf, resolveDeep } from "../../runtime/types/resolve.js";
import { optional } from "../../runtime/types/wrappers/optional.js";
import { isModelClass } from "../nest/parameter.js";
import type { Components } from "./components.js";
import { type QueryKey, queryKeys } from "./query-keys.js";
import { type HandlerRoute, type TypedArgument, typedArguments } from "./route.js";

/** What `@ApiBody`, `@ApiQuery` and `@ApiParam` record. */
export interface ParameterEntry {
  readonly in: string;
  readonly name?: string;
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly schema?: JSONSchema;
  readonly [option: string]: unknown;
}

/** The options of such a decorator that add to what a type says, and cannot make it untrue. */
const NOTES = /^(description|examples?|deprecated|style|explode|allowReserved|allowEmptyValue|encoding|x-.*)$/;

function notesIn(entry: ParameterEntry | undefined): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entry ?? {}).filter(([option]) => NOTES.test(option)));
}

function formsOfType(type: TypeLike): number {
  return formsOf(resolveDeep(type, "createDocument"));
}

/** The model that a decorator's `type` names, itself or through `() => Model`. */
export function statedModel({ type, isArray }: Pick<ParameterEntry, "type" | "isArray">): TypeLike | undefined {
  const isLazy = typeof type === "function" && type.name === "type";
  const stated: unknown = isLazy ? type() : type;
  const [Class] = [stated].flat();
  if (!isModelClass(Class)) return undefined;
  return isArray || Array.isArray(stated) ? [Class] : Class;
}

/** One body for all of a handler's `@Body` parameters. Those with a key make an object of them. */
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

/** A decorator that names a model stands for a parameter of that type. */
function statedArgument(entry: ParameterEntry, reflected: readonly TypedArgument[]): TypedArgument | undefined {
  const type = statedModel(entry);
  const source = ({ body: "body", query: "query", path: "param" } as const)[entry.in];
  if (!type || !source) return undefined;
  const key = entry.name || undefined;
  const same = reflected.find((other) => other.source === source && other.key === key);
  return { source, key, type: entry.required === false ? optional(type) : type, options: same?.options ?? {} };
}

/** A route's own Swagger decorators, with entries added for the parameters that are read as types of this library. */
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
  // `@ApiBody` records String where it is given no type. With a type or a schema, it is the whole truth about the body.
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
      // Swagger leaves the schema of a String as it is.
      .map((entry) => ({ ...entry, ...notesIn(entries.find((other) => isSame(entry, other))), type: String })),
    ...entries.filter((entry) => !statedArgument(entry, []) && !made.some((other) => isSame(entry, other))),
  ];
}
