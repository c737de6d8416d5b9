import { quote } from "../../../runtime/core/messages.js";
import { formOfScalar, type Scalar } from "../../../runtime/types/literal.js";
import { classOf, type ExportNode, MAX_SPELLED_DEPTH, named, orNull, type TypeNode, UNKNOWN } from "../module/form.js";
import { BOOLEAN } from "../module/leaves.js";
import { simplestUnion } from "../module/union.js";
import { ExportNames } from "../naming/exports.js";
import { branchOf, discriminatorOf, hasFields, isModel, objectsOf, soleName } from "./choices.js";
import { arrayType, recordType, type TypeOf } from "./collections.js";
import { allowsNull, Conjunction, type JsonKind, KINDS, rulesOf, typesOf } from "./conjunction.js";
import { docOf, Fields } from "./fields.js";
import { literalType } from "./literals.js";
import { nameFor } from "./names.js";
import { numberLeaf } from "./numbers.js";
import type { ModelOptions } from "./options.js";
import { mayOverlap } from "./overlap.js";
import { PresenceRules } from "./presence.js";
import type { Schema } from "./schema.js";
import { noValueFits, type SchemaSite, unchecked } from "./site.js";
import { stringLeaf } from "./strings.js";
import { mayDropKeys } from "./unique.js";

/** Choices beside each other multiply. Past this many members, a further one is left unchecked. */
const MOST_MEMBERS = 256;

/** Turns schemas into declarations. Each is named at first mention and filled in later, so recursion needs no care. */
export class Builder {
  readonly names = new ExportNames();
  /** What each declaration was made from. */
  readonly sources = new Map<ExportNode, Conjunction>();
  /** The members of each choice that has a discriminator. */
  readonly branches = new Map<ExportNode, TypeNode[]>();
  readonly #byIdentity = new Map<string, ExportNode>();
  readonly #choices: { all: Conjunction; list: Schema; members: TypeNode[]; site: SchemaSite }[] = [];
  readonly #uniqueLists: { type: TypeNode & { kind: "array" }; all: Conjunction; site: SchemaSite }[] = [];
  readonly #presence = new PresenceRules();
  readonly fields: Fields;
  readonly #unfilled: ExportNode[] = [];
  /** The choices that are being built, and how many members they make together. */
  readonly #open = new Map<Schema, number>();

  constructor(private readonly options: ModelOptions) {
    this.fields = new Fields(this.typeOf, options);
  }

  /** The declaration for a named schema, or for a class or a family that has no name. */
  declare(all: Conjunction): ExportNode {
    const { place } = all;
    const own = all.schemas.length === 1 ? place.name : undefined;
    const identity = own === undefined ? all.identity : `#${place.id}`;
    const declaration = this.#byIdentity.get(identity) ?? this.#create(all, own);
    this.#byIdentity.set(identity, declaration);
    return declaration;
  }

  /** A declaration for the body of an operation, whose schema has no name in the document. */
  declareAs(name: string, schema: Schema): ExportNode {
    const all = new Conjunction([schema]);
    schema.label ??= name;
    const declaration = this.#create(all, name);
    // A reference to the same schema, such as a recursive one, then gets this class too.
    if (isModel(all) && !this.#byIdentity.has(all.identity)) this.#byIdentity.set(all.identity, declaration);
    return declaration;
  }

  #create(all: Conjunction, name: string | undefined): ExportNode {
    const { place } = all;
    const isClass = isModel(all) && !all.choice;
    const declaration: ExportNode = {
      ...(name === undefined ? { name: this.names.invented(nameFor(place)) } : this.names.stated(name)),
      origin: name === undefined ? undefined : { name, where: place.where },
      notes: [],
      body: isClass ? { kind: "class", fields: [] } : { kind: "alias", type: UNKNOWN },
    };
    this.sources.set(declaration, all);
    this.#unfilled.push(declaration);
    return declaration;
  }

  typeOf: TypeOf = (schemas, site) => {
    if (!schemas.length) return UNKNOWN;
    const all = new Conjunction(schemas);
    if (site.depth > MAX_SPELLED_DEPTH) {
      site.notes.push(
        all.place.warning("this is nested too deeply for a TypeScript type, so the model accepts any value"),
      );
      return UNKNOWN;
    }
    const type = this.#reference(all, site);
    return allowsNull(schemas) ? withNull(type) : type;
  };

  /** The type of the values other than null, by name where it has one. */
  #reference(all: Conjunction, site: SchemaSite): TypeNode | undefined {
    const sole = soleName(all);
    if (sole) return named(this.declare(new Conjunction([sole])));
    return isModel(all) ? named(this.declare(all)) : this.#spelledOut(all, site);
  }

  #reportUnchecked(all: Conjunction, site: SchemaSite): void {
    unchecked(all, site, "not", "$dynamicRef", "$recursiveRef");
    for (const part of all.having("if")) {
      site.notes.push(part.warning('the keywords "if", "then" and "else" are not checked'));
    }
    for (const part of all.parts) {
      const { target } = part;
      if (typeof target === "string") {
        const text = `the "$ref" ${JSON.stringify(part.get("$ref"))} ${target}, so it is not checked`;
        site.notes.push(part.warning(text, `$ref ${target}`));
      }
      const strange = typesOf(part)?.find((type) => ![...KINDS, "null"].includes(type as JsonKind));
      if (strange === undefined) continue;
      site.notes.push(
        part.warning(`the type ${quote(strange)} is ignored, because JSON Schema has no such type`, "type"),
      );
    }
    for (const list of all.openChoices.filter((each) => !site.claimed?.has(each))) {
      site.notes.push((list.parent as Schema).warning(`the keyword "${list.key}" is not checked`));
    }
  }

  #members(all: Conjunction, list: Schema, site: SchemaSite): TypeNode[] {
    this.#open.set(list, all.schemas.length > 1 ? list.children().length : 1);
    const members = list.children().flatMap((branch) => this.#reference(branchOf(all, list, branch), site) ?? []);
    this.#open.delete(list);
    return members;
  }

  #spelledOut(all: Conjunction, site: SchemaSite): TypeNode | undefined {
    if (all.parts.some(({ value }) => value === false)) return undefined;
    const { choice, kinds, values } = all;
    const product = [...this.#open.values()].reduce((total, count) => total * count, 1);
    if (choice && !this.#open.has(choice) && product <= MOST_MEMBERS) {
      const members = this.#members(all, choice, site);
      this.#choices.push({ all, list: choice, members, site });
      return simplestUnion(members);
    }
    this.#reportUnchecked(all, site);
    if (values?.every(formOfScalar)) return literalType(all, site, values as Scalar[]);
    if (values) unchecked(all, site, "enum", "const");
    if (!kinds) return UNKNOWN;
    return simplestUnion(kinds.flatMap((kind) => this.#ofKind(kind, all, site) ?? []));
  }

  #ofKind(kind: JsonKind, all: Conjunction, site: SchemaSite): TypeNode | undefined {
    if (kind === "boolean") return BOOLEAN;
    if (kind === "string") return stringLeaf(all, site, this.options.dates);
    if (kind === "array") {
      const type = arrayType(all, site, this.typeOf);
      if (type?.kind === "array" && type.unique) this.#uniqueLists.push({ type, all, site });
      return type;
    }
    if (kind !== "object") return numberLeaf(all, site, kind === "integer");
    if (hasFields(all)) {
      const objects = new Conjunction([...all.schemas, objectsOf(all.place)]);
      const sole = soleName(objects);
      return named(this.declare(sole && isModel(new Conjunction([sole])) ? new Conjunction([sole]) : objects));
    }
    return recordType(all, site, this.typeOf);
  }

  #fill(declaration: ExportNode, all: Conjunction): void {
    const { body, notes, origin } = declaration;
    const site = { notes, depth: 0 };
    const below = new Conjunction(origin ? all.place.included : all.schemas).nearParts;
    if (origin) declaration.doc = docOf([...below.filter(({ name }) => name === undefined), all.place]);
    if (body.kind === "class") {
      const own = { ...site, claimed: this.#presence.claim(body, all, notes) };
      this.#reportUnchecked(all, own);
      unchecked(all, own, "enum", "const");
      this.fields.fill(body, all, own);
      const parents = below.flatMap((part) => (part.name === undefined ? [] : this.declare(new Conjunction([part]))));
      body.parent = parents.find(classOf);
      return;
    }
    const { choice } = all;
    const isPlainAlias = !rulesOf(all.place).length && origin;
    const sole = isPlainAlias && soleName(new Conjunction(all.place.included));
    let type: TypeNode | undefined;
    if (sole) type = named(this.declare(new Conjunction([sole])));
    else if (choice && discriminatorOf(all)) {
      this.branches.set(declaration, this.#members(all, choice, site));
      type = simplestUnion(this.branches.get(declaration) ?? []);
    } else type = this.#spelledOut(all, site);
    if (!isModel(all) && allowsNull(all.schemas)) type = withNull(type);
    if (!type) notes.push(noValueFits(all));
    declaration.body = { kind: "alias", type: type ?? UNKNOWN };
  }

  /** Fills in every new declaration, and those that they lead to. */
  build(): void {
    for (const declaration of this.#unfilled) this.#fill(declaration, this.sources.get(declaration) as Conjunction);
    this.#unfilled.length = 0;
  }

  /** Does what needs all the types to be complete. */
  finish(): void {
    for (const { type, all, site } of this.#uniqueLists) {
      if (!mayDropKeys(type.item, this.options.unknownKeys)) continue;
      type.unique = false;
      const text = '"uniqueItems" is not checked, because items could differ in a key that the model ignores';
      for (const part of all.having("uniqueItems")) site.notes.push(part.warning(text));
    }
    this.#presence.finish(this.fields.hasDefault);
    this.fields.settleDefaults();
    for (const { all, list, members, site } of this.#choices) {
      const isExclusive = list.key === "oneOf";
      // The members are without their null.
      const sharesNull = isExclusive && list.children().filter((branch) => allowsNull([branch])).length > 1;
      if (!sharesNull && !mayOverlap(members, isExclusive, all.has("unevaluatedProperties"))) continue;
      site.notes.push(
        (list.parent as Schema).warning(`a value that fits several members of "${list.key}" is read as one of them`),
      );
    }
  }
}

function withNull(type: TypeNode | undefined): TypeNode {
  return type ? orNull(type) : { kind: "literal", values: [null] };
}
