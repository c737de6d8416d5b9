import type { OpenAPIObject } from "@nestjs/swagger";
import { COMPONENTS } from "../../formats/json-schema/document.js";
import type { JSONSchema } from "../../formats/json-schema/json-schema.js";
import { isPlain } from "../../runtime/core/objects.js";
import type { Class } from "../../runtime/core/type.js";
import { isModelClass } from "../nest/parameter.js";
import type { Components, Draft } from "./components.js";
import { nameDrafts } from "./names.js";
import { swaggerNameOf } from "./notes.js";

/** The keys of a document below which schemas describe a request (`true`) or a response (`false`). */
const IS_REQUEST: ReadonlyMap<string, boolean> = new Map([
  ["parameters", true],
  ["requestBody", true],
  ["requestBodies", true],
  ["responses", false],
]);

/**
 * Copies part of a document, and replaces each reference, including those in a discriminator's mapping. `input` says
 * whether the server reads the schemas in this part. In a callback, the server writes the request and reads the response.
 */
function relinked<T>(part: T, relink: (ref: string, input: boolean) => string, input?: boolean, isCallback = false): T {
  if (typeof part === "string") return part.startsWith(COMPONENTS) ? (relink(part, input ?? false) as T) : part;
  if (Array.isArray(part)) return part.map((item) => relinked(item, relink, input, isCallback)) as T;
  if (!isPlain(part)) return part;
  const entries = Object.entries(part).map(([key, item]) => {
    const inputBelow = input ?? (IS_REQUEST.has(key) ? IS_REQUEST.get(key) !== isCallback : undefined);
    return [key, relinked(item, relink, inputBelow, key === "callbacks" ? !isCallback : isCallback)];
  });
  return Object.fromEntries(entries);
}

/**
 * Adds the final components to a document. Swagger has created an empty component for each model that it found itself,
 * in `@ApiExtraModels` or as a property of a class that is not a model. Those are replaced. A class that holds a model
 * may then differ between input and output too, so all of Swagger's own components also become drafts.
 */
export function withComponents(
  document: OpenAPIObject,
  classes: ReadonlySet<Class>,
  components: Components,
): OpenAPIObject {
  const { schemas = {}, ...sections } = document.components ?? {};
  const own = new Map(Object.entries(schemas));
  const models = new Map([...classes].filter(isModelClass).map((Class) => [swaggerNameOf(Class), Class]));
  for (const Class of classes) if (!isModelClass(Class)) models.delete(swaggerNameOf(Class));
  const drafts = new Map<string, Draft | undefined>();
  const unused = new Set(own.keys());

  function toDraft(ref: string, input: boolean): string {
    const [label = "", ...below] = ref.slice(COMPONENTS.length).split("/");
    const [model, schema] = [models.get(label), own.get(label) as JSONSchema | undefined];
    if (!schema && !model) return ref;
    unused.delete(label);
    const draft = model ? components.view(input, {}).schemaOf(model).$ref : `${COMPONENTS}own:${input}:${label}`;
    if (!model && schema && draft && !drafts.has(draft)) {
      // Set first, since the schema may refer to itself.
      drafts.set(draft, undefined);
      drafts.set(draft, {
        ref: draft,
        subject: label,
        label,
        input,
        call: {},
        schema: relinked(schema, toDraft, input),
      });
    }
    return [draft, ...below].join("/");
  }

  const drafted = relinked({ ...document, components: sections }, toDraft);
  for (const label of unused) toDraft(COMPONENTS + label, false);

  const named = nameDrafts([...[...drafts.values()].flatMap((draft) => draft ?? []), ...components.drafts()]);
  const names = new Map([...named].flatMap(([name, equals]) => equals.map(({ ref }) => [ref, COMPONENTS + name])));
  const toName = (ref: string): string => ref.replace(/^(?:[^/]*\/){3}[^/]*/, (start) => names.get(start) ?? start);
  const finished = Object.fromEntries([...named].map(([name, [draft]]) => [name, draft?.schema]));
  return relinked({ ...drafted, components: { ...drafted.components, schemas: finished } }, toName) as OpenAPIObject;
}
