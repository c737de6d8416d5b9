import { quote, truncate } from "../../../runtime/core/messages.js";
import { type ClassBody, type FieldNode, type Note, UNKNOWN } from "../module/form.js";
import { dataText, shortList } from "../module/text.js";
import { additionalOf, otherValues, reportKeyRules, type TypeOf } from "./collections.js";
import { Conjunction, isLimiting } from "./conjunction.js";
import { defaultText } from "./defaults.js";
import type { ModelOptions } from "./options.js";
import type { Schema } from "./schema.js";
import { lengthsOf, noValueFits, type SchemaSite, unchecked } from "./site.js";
import { unevaluated } from "./unevaluated.js";

const EXCLUSIONS = {
  server: { readOnly: "input", writeOnly: "output" },
  client: { readOnly: "output", writeOnly: "input" },
  both: { readOnly: undefined, writeOnly: undefined },
} as const;

/** The doc comment from some schemas, the last of which is the most specific. */
export function docOf(schemas: readonly Schema[], ...tags: string[]): string {
  const last = (keyword: string): string | undefined => schemas.flatMap((schema) => schema.text(keyword) ?? []).at(-1);
  const deprecated = schemas.some((schema) => schema.get("deprecated") === true) ? ["@deprecated"] : [];
  return [last("description")?.trim() ?? "", ...tags, ...deprecated].filter(Boolean).join("\n");
}

function requiredBy(all: Conjunction): Set<string> {
  return new Set(all.parts.flatMap((part) => part.children("required").map(({ value }) => `${value}`)));
}

/** The keys that some schemas declare or require, in their order. */
export function keysOf(all: Conjunction): string[] {
  const declared = all.parts.flatMap((part) => part.children("properties").map(({ key }) => key));
  return [...new Set([...declared, ...requiredBy(all)])];
}

/** The schemas that declare a key. */
export function schemasOf(all: Conjunction, key: string): Schema[] {
  return all.parts.flatMap((part) => part.at("properties")?.at(key) ?? []);
}

/** Whether a field goes one way only. A branch or the items may say so too, as in `anyOf` with null. */
function accessOf(all: Conjunction): "readOnly" | "writeOnly" | undefined {
  const inner = new Conjunction([
    ...(all.choice?.children() ?? []),
    ...all.parts.flatMap((part) => part.at("items") ?? []),
  ]);
  return (["readOnly", "writeOnly"] as const).find((keyword) => (all.get(keyword) ?? inner.get(keyword)) === true);
}

/** Warns where a rule for other keys does not see a key that another part declares, and so should apply to it too. */
function reportUnseenKeys(all: Conjunction, notes: Note[]): void {
  const rules = [
    ...all.having("additionalProperties").map((part) => ({ schema: part.at("additionalProperties"), scope: [part] })),
    ...unevaluated(all, "unevaluatedProperties"),
  ];
  for (const { schema, scope } of rules) {
    if (!schema || !isLimiting(schema)) continue;
    const isSeen = (key: string): boolean => scope.some((part) => part.at("properties")?.has(key));
    const unseen = keysOf(all).filter((key) => !isSeen(key) && schemasOf(all, key).length);
    if (!unseen.length) continue;
    const text = `"${schema.key}" is not applied to ${shortList(unseen.map(quote))}, which another schema declares`;
    notes.push(all.place.warning(text, `unseen by ${schema.key}`));
  }
}

/** Makes the fields of classes. Those that have a key from the same schemas get the same field, and so can inherit it. */
export class Fields {
  readonly #known = new Map<string, FieldNode | undefined>();
  /** The schema that has each field's `default`. */
  readonly #defaults = new Map<FieldNode, Schema>();

  constructor(
    private readonly typeOf: TypeOf,
    private readonly options: ModelOptions,
  ) {}

  #once(identity: unknown[], schemas: readonly Schema[], make: () => FieldNode | undefined): FieldNode | undefined {
    const id = JSON.stringify([...identity, ...schemas.map((schema) => schema.id)]);
    if (!this.#known.has(id)) this.#known.set(id, make());
    return this.#known.get(id);
  }

  #field(key: string, schemas: readonly Schema[], isRequired: boolean, isParameter = false): FieldNode | undefined {
    const all = new Conjunction(schemas);
    const notes: Note[] = [];
    const type = this.typeOf(schemas, { notes, depth: 0 });
    if (!type && !isRequired) return undefined;
    if (!type) notes.push(noValueFits(all));
    // A parameter is always sent, even if it reuses the schema of a read-only id.
    const access = isParameter ? undefined : accessOf(all);
    const exclude = access && EXCLUSIONS[this.options.side ?? "server"][access];
    if (access === "readOnly" && !this.options.side)
      notes.push(all.place.warning('this "readOnly" field is skipped in reading; use --side client to read it'));
    // Such a key is missing one way, whatever `required` says. Only the server's reading of a request always has it.
    const isOneWay = access === "readOnly" || (access === "writeOnly" && exclude !== "output");
    const holder = all.having("default").at(-1);
    const isInitialized = !isRequired && this.options.appliesDefaults;
    const tags = holder && !isInitialized ? [`@default ${dataText(holder.get("default"))}`] : [];
    const field: FieldNode = {
      key,
      type: type ?? UNKNOWN,
      optional: !isRequired || isOneWay,
      exclude,
      doc: docOf(
        all.nearParts.filter(({ name }) => name === undefined),
        ...tags,
      ),
      notes,
    };
    if (holder && isInitialized) this.#defaults.set(field, holder);
    return field;
  }

  /** The field for a parameter of an operation. */
  parameter(key: string, schemas: readonly Schema[], isRequired: boolean): FieldNode | undefined {
    return this.#once(["parameter", key, isRequired], schemas, () => this.#field(key, schemas, isRequired, true));
  }

  #rest(all: Conjunction): FieldNode | undefined {
    const schemas = [...all.parts.flatMap((part) => part.at("patternProperties") ?? []), ...additionalOf(all)];
    if (!schemas.length) return undefined;
    return this.#once(["rest"], schemas, () => {
      const notes: Note[] = [];
      const item = otherValues(all, { notes, depth: 0 }, this.typeOf);
      return (
        item && { key: "extra", type: { kind: "record", item }, optional: false, rest: true, initializer: "{}", notes }
      );
    });
  }

  /** Gives a class its fields, and says what it does with other keys. */
  fill(body: ClassBody, all: Conjunction, site: SchemaSite): void {
    const { notes } = site;
    const required = requiredBy(all);
    const keys = keysOf(all);
    const additional = additionalOf(all);
    const rest = this.#rest(all);
    const isOpen = !additional.length || !!rest;
    for (const key of keys) {
      const declared = schemasOf(all, key);
      const schemas = declared.length || all.has("patternProperties") ? declared : additional;
      const field = this.#once([key, required.has(key)], schemas, () => this.#field(key, schemas, required.has(key)));
      if (field) body.fields.push(field);
      else if (isOpen) {
        const text = `no value fits the key ${quote(key)} in "properties", but the model does not reject the key`;
        notes.push((schemas.at(-1) as Schema).warning(text, "forbidden key"));
      }
    }
    if (rest) body.fields.push(rest);
    // Beside a rest field the option does nothing, and this way it need not be written.
    body.unknownKeys = additional.length ? "reject" : "ignore";
    reportUnseenKeys(all, notes);
    reportKeyRules(all, site);
    const [least, most] = lengthsOf(all, "Properties");
    if ((least ?? 0) > required.size) unchecked(all, site, "minProperties");
    if (most !== undefined) unchecked(all, site, "maxProperties");
  }

  /** Whether a field is to get an initializer. */
  hasDefault = (field: FieldNode): boolean => this.#defaults.has(field);

  /** Sets the defaults. Their types must be complete by now. */
  settleDefaults(): void {
    for (const [field, holder] of this.#defaults) {
      field.initializer = defaultText(field, holder.get("default"));
      if (field.initializer) field.optional = false;
      else {
        const text = `the default ${truncate(dataText(holder.get("default")))} is left out, because the field cannot hold it`;
        field.notes.push(holder.warning(text, "default"));
      }
    }
  }
}
