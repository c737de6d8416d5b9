import {
  type ClassBody,
  classOf,
  type ExportNode,
  type FieldNode,
  type Group,
  leaf,
  type Note,
  named,
  orNull,
  type TypeNode,
  UNKNOWN,
} from "../module/form.js";
import { STRING } from "../module/leaves.js";
import { alternativesOf, simplestUnion } from "../module/union.js";
import { asClassName } from "../naming/exports.js";
import { capitalised, keyWords, numbered } from "../naming/identifiers.js";
import type { Builder } from "../schema/builder.js";
import { soleName } from "../schema/choices.js";
import { allowsNull, Conjunction, rulesOf } from "../schema/conjunction.js";
import { docOf, keysOf } from "../schema/fields.js";
import type { Schema } from "../schema/schema.js";
import { type Content, type Operation, type Parameter, routeOf } from "./operations.js";
import { partField, styledFields } from "./styles.js";

/** What the names of an operation's models start with: its id, or else `GetPetsById` for `GET /pets/{id}`. */
function prefixOf({ id, method, path }: Operation): string {
  if (id && keyWords(id).length) return asClassName(id.replaceAll("_", " "));
  return capitalised(keyWords(`${method} ${path.replace(/\{([^}]*)\}/g, " by $1 ")}`));
}

function withSuffix(text: string, suffix: string): string {
  const name = asClassName(text.replaceAll("_", " "));
  return name.endsWith(suffix) ? name : name + suffix;
}

/** A `oneOf` with one member is that member, which can then have the model's name. */
function withoutSoleChoice(schema: Schema): Schema {
  const [rule, ...others] = rulesOf(schema);
  const members = !others.length && !schema.included.length && /Of$/.test(rule ?? "") ? schema.children(rule) : [];
  return members.length === 1 && !schema.has("nullable") ? (members[0] as Schema) : schema;
}

/** Of two fields with one key, or two `rest` fields, a class can have only the first. */
function distinctFields(fields: readonly FieldNode[]): FieldNode[] {
  const isSame = (a: FieldNode, b: FieldNode): boolean => (a.rest || b.rest ? a.rest === b.rest : a.key === b.key);
  return fields.filter((field) => fields.find((other) => isSame(field, other)) === field);
}

/** Declares the models of operations: `…Params`, `…Query`, `…Body` and `…Response`. */
export class OperationModels {
  /** What `--only` keeps for each operation. */
  readonly groups: Group[] = [];
  /** The declarations that the builder does not fill in. */
  readonly added: ExportNode[] = [];
  readonly #bySchema = new Map<Schema, ExportNode>();
  readonly #prefixes = new Set<string>();
  /** Steps that need every type to be complete. */
  readonly #pending: (() => void)[] = [];

  constructor(private readonly builder: Builder) {}

  #class(name: string, place: Schema, doc: string): ExportNode & { body: ClassBody } {
    const body: ClassBody = { kind: "class", fields: [], unknownKeys: "ignore" };
    const declaration = {
      ...this.builder.names.stated(name),
      origin: { name, where: place.where },
      doc,
      notes: [],
      body,
    };
    this.added.push(declaration);
    return declaration;
  }

  #parameters(operation: Operation, location: "path" | "query", name: string): ExportNode | [] {
    const parameters = operation.parameters.filter((each) => each.location === location);
    if (!parameters.length) return [];
    const declaration = this.#class(name, operation.place, `The ${location} parameters of \`${routeOf(operation)}\`.`);
    const fields = parameters.map((parameter) => ({ ...parameter, field: this.#parameter(parameter, name) }));
    this.#pending.push(() => {
      const styled = fields.flatMap(({ field, place }) => {
        if (!field) return [];
        const doc = place.has("description") || place.has("deprecated") ? withOwnDoc(field, place) : field.doc;
        // Whatever its schema says, a parameter is text unless it has a media type.
        const type = field.type === UNKNOWN && !place.has("content") ? STRING : field.type;
        return styledFields({ ...field, type, doc }, place, location === "path" ? "simple" : "form");
      });
      declaration.body.fields = distinctFields(styled);
    });
    return declaration;
  }

  #parameter({ key, location, place, schema, sharedAs }: Parameter, owner: string): FieldNode | undefined {
    if (schema) schema.label ??= sharedAs ? withSuffix(sharedAs, "Parameter") : owner + capitalised(keyWords(key));
    const isRequired = location === "path" || place.get("required") === true;
    return this.builder.fields.parameter(key, schema ? [schema] : [], isRequired);
  }

  /** The declaration that reads a body, under whichever name it has or gets first. */
  #model({ schema: stated, sharedAs }: Content, name: string, doc: string, suffix: "Body" | "Response"): ExportNode {
    const schema = withoutSoleChoice(stated);
    const sole = soleName(new Conjunction([schema]));
    if (sole) return this.builder.declare(new Conjunction([sole]));
    let declaration = this.#bySchema.get(schema);
    if (!declaration) {
      const own = sharedAs ? withSuffix(sharedAs, suffix) : name;
      declaration = this.builder.declareAs(own, schema);
      this.#bySchema.set(schema, declaration);
      const made = declaration;
      if (!sharedAs)
        this.#pending.push(() => Object.assign(made, { doc: [doc, made.doc].filter(Boolean).join("\n\n") }));
    }
    return declaration;
  }

  /** A declaration under the operation's name for it: itself if it has that name, or else an alias. */
  #named(target: ExportNode, name: string, { schema: place, encoding }: Content, doc: string): ExportNode {
    if (asClassName(target.origin?.name ?? "") === name) return target;
    const addsNull = encoding === "json" && allowsNull([place]);
    const body = { kind: "alias", type: addsNull ? orNull(named(target)) : named(target) } as const;
    const alias = { ...this.builder.names.stated(name), origin: { name, where: place.where }, doc, notes: [], body };
    this.added.push(alias);
    return alias;
  }

  #body(operation: Operation, name: string): ExportNode | [] {
    const { body, method } = operation;
    if (!body) return [];
    // Some documents give every GET a body that allows no keys.
    if (/^(?:get|head)$/.test(method) && body.encoding !== "json" && !keysOf(new Conjunction([body.schema])).length) {
      return [];
    }
    const reader = { json: "", form: " It is a URL-encoded form.", multipart: " It is a multipart form." }[
      body.encoding
    ];
    const doc = `The request body of \`${routeOf(operation)}\`.${reader}`;
    const model = this.#model(body, name, doc, "Body");
    const declaration = this.#named(model, name, body, doc);
    if (body.encoding !== "json") this.#pending.push(() => this.#asForm(declaration, body));
    return declaration;
  }

  /** Gives a body the types of its encoding. A class that JSON may use too is copied, not changed. */
  #asForm(declaration: ExportNode, { encoding, media }: Content): void {
    const file = leaf("t.file()", this.builder.names.has("File") ? "globalThis.File" : "File");
    const encoded = (field: FieldNode): FieldNode[] => {
      if (field.rest) return [field];
      const place = media.at("encoding")?.at(field.key);
      if (encoding === "multipart" && !place?.has("style")) return [partField(field, place, file)];
      return styledFields(field, place, "form");
    };
    const formOf = (type: TypeNode): ClassBody | undefined => {
      const body = type.kind === "named" ? classOf(type.target) : undefined;
      const fields = distinctFields(body?.fields.flatMap(encoded) ?? []);
      if (!body || fields.every((field, index) => field === body.fields[index])) return undefined;
      // A rule cannot name an object whose keys are now fields of their own.
      const hasKey = (key: string): boolean => fields.some((field) => field.key === key && !field.rest);
      const rules = body.rules?.filter(({ choices }) => choices.flat().every(hasKey));
      if (body.tag === undefined && body.tagValue === undefined) return { ...body, fields, rules };
      const text = "a form's files and styles are not applied to classes with a discriminator";
      declaration.notes.push(media.warning(text));
      return undefined;
    };
    const alternatives = alternativesOf(named(declaration));
    const forms = alternatives.map(formOf);
    if (!forms.some(Boolean)) return;
    const members = alternatives.map((type, index) => {
      const body = forms[index];
      if (!body || type.kind !== "named" || alternatives.length === 1) return type;
      const copy = { ...type.target, name: this.builder.names.invented(`${type.target.name}Form`), body };
      this.added.push(Object.assign(copy, { origin: undefined, exportedAs: undefined }));
      return named(copy);
    });
    const [only] = alternatives;
    if (alternatives.length > 1) declaration.body = { kind: "alias", type: simplestUnion(members) as TypeNode };
    else {
      if (only?.kind === "named" && only.target !== declaration) declaration.notes.push(...only.target.notes);
      declaration.body = forms[0] as ClassBody;
    }
  }

  #responses(operation: Operation, prefix: string): ExportNode[] {
    return [...operation.responses].map(([status, content]) => {
      const isMain = status === operation.mainStatus;
      const name = `${prefix}Response${isMain ? "" : status === "default" ? "Default" : status.replace(/\W/g, "")}`;
      const doc = `The ${status} response of \`${routeOf(operation)}\`.`;
      const model = this.#model(content, name, doc, "Response");
      // Most errors are a few shared schemas, and an alias for each use would only be noise.
      return isMain || status.startsWith("2") ? this.#named(model, name, content, doc) : model;
    });
  }

  /** Declares one operation's models. The builder has to build them next. */
  add(operation: Operation): void {
    const wanted = prefixOf(operation);
    const prefix = numbered(wanted, (each) => !this.#prefixes.has(each));
    this.#prefixes.add(prefix);
    const exports = [
      this.#parameters(operation, "path", `${prefix}Params`),
      this.#parameters(operation, "query", `${prefix}Query`),
      this.#body(operation, `${prefix}Body`),
      this.#responses(operation, prefix),
    ].flat();
    const route = routeOf(operation);
    const notes: Note[] = [...operation.notes];
    const renamed = (from: string, to: string): number =>
      notes.push(operation.place.warning(`${route}: the name ${from} is taken, so it is ${to}`, "name taken"));
    if (prefix !== wanted) renamed(wanted, prefix);
    for (const { name, exportedAs = name, origin } of exports) {
      if (origin?.name.startsWith(prefix) && origin.name !== exportedAs) renamed(origin.name, exportedAs);
    }
    this.groups.push({ id: operation.id ?? prefix, prefix, route, exports, notes });
  }

  /** Does what needs all the types and defaults to be complete. */
  finish(): void {
    for (const step of this.#pending) step();
  }
}

/** The parameter's own description replaces that of its schema. A `@default` tag stays. */
function withOwnDoc(field: FieldNode, place: Schema): string {
  const tags = field.doc?.match(/^@default .*/gm) ?? [];
  return place.has("description") ? docOf([place], ...tags) : [field.doc, docOf([place])].filter(Boolean).join("\n");
}
