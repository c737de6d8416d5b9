import { BuildError, type SourcePlace, unlessRefused } from "../build-error.js";
import { type Declared, lookUpPath } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find } from "../source/syntax.js";
import {
  alternativesOf,
  type Described,
  type Enum,
  type Literal,
  type Named,
  type ObjectType,
  typeWhenRead,
  unnamed,
} from "../types/described.js";
import { isAbsent, jsonKeysOf } from "../types/json-object.js";
import type { Layout } from "./layout.js";
import { accessOf, isIdentifier, type Names } from "./names.js";
import { needsConstant } from "./recursion.js";
import { isSame } from "./routes.js";

const CLASSES = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  date: "Date",
  url: "URL",
  bytes: "Uint8Array",
};

/** Where printed types will be placed. */
export interface Destination {
  readonly names: Names;
  readonly layout: Layout;
  readonly scope: NameScope;
  /** The position before which a value must be declared to be used at once. */
  readonly start: number;
  /** The options of a `t.object`, as source. */
  objectOptions(keysAreData: boolean): string | undefined;
}

/** The named types that have a constant. One is open while its own source is being printed. */
export type Constants = Map<Named, { name: string; isOpen: boolean; isRecursive: boolean; isLoose: boolean }>;

/** Prints types as the expressions that a person would write: `t.optional([String])`. */
export class TypePrinter {
  /** The statements that must come first. An interface gets a constant, so that it is built once and can hold itself. */
  readonly constants: string[] = [];
  readonly #printed: Constants;
  /** Whether the compiler infers something else for what has been printed than the annotation says. */
  #isLoose = false;
  #place!: SourcePlace;

  constructor(
    private readonly site: Destination,
    printed: Constants,
  ) {
    this.#printed = printed;
  }

  /** The source of a type. In source that is checked, one that the compiler cannot match is cast to `annotation`. */
  print(type: Described, place: SourcePlace, annotation: string): string {
    this.#isLoose = false;
    this.#place = place;
    const source = this.#type(type);
    if (!this.#isLoose || !this.site.names.style.isSource) return source;
    const isDirect = /^[\w$]+\.(string|number|bigint|unknown)\(\)$/.test(source);
    const value = source.startsWith("() =>") ? `(${source})` : source;
    return `${value} as ${isDirect ? "" : "unknown as "}${this.site.names.library("Type", true)}<${annotation}>`;
  }

  #call(name: string, ...args: (string | undefined)[]): string {
    return `${this.site.names.library("t")}.${name}(${args.filter((each) => each).join(", ")})`;
  }

  #loose(source: string): string {
    this.#isLoose = true;
    return source;
  }

  #type(type: Described): string {
    const { names, scope, start } = this.site;
    switch (type.kind) {
      case "unknown":
      case "file":
        return this.#call(type.kind);
      case "null":
      case "undefined":
      case "literal":
      case "union":
        return this.#union(type);
      case "enum":
        return this.#enum(type);
      case "brand":
        return this.#brand(type.base, undefined);
      case "array":
        return `[${this.#type(type.item)}]`;
      case "set":
        return this.#call("set", this.#type(type.item));
      case "map":
        return this.#call("map", this.#type(type.key), this.#type(type.value));
      case "record":
        return type.isNumbered ? this.#numberedRecord(type.value) : this.#call("record", this.#type(type.value));
      case "tuple":
        this.#isLoose ||= type.members.some((member) =>
          alternativesOf(member).some(({ kind }) => kind === "undefined"),
        );
        return this.#call("tuple", ...type.members.map((member) => this.#type(member)));
      case "partial":
        return this.#loose(this.#call("partial", this.#type(type.of)));
      case "object":
        return this.#object(type, false);
      case "named":
        return this.#named(type);
      case "reference": {
        if (typeof type.to === "string") return `() => ${names.global(type.to, scope)}`;
        const { source, isReady } = names.value(type.to, scope, start, type.place);
        return isReady ? source : `() => ${source}`;
      }
      default:
        return names.global(CLASSES[type.kind], scope);
    }
  }

  /** `t.record` checks no keys, so `Record<number, V>` is read as a map, and made an object. */
  #numberedRecord(value: Described): string {
    const [number, object, map] = ["Number", "Object", "Map"].map((name) =>
      this.site.names.global(name, this.site.scope),
    );
    const decoder = `(map) => ${object}.fromEntries(map)`;
    const encoder = `(record) => new ${map}(${object}.entries(record).map(([key, value]) => [+key, value]))`;
    return this.#call(
      "custom",
      this.#call("map", number, this.#type(value)),
      `{ decoder: ${decoder}, encoder: ${encoder} }`,
    );
  }

  #brand(base: Described, name: string | undefined): string {
    const { kind } = unnamed(base);
    if (kind === "string" && name) return this.#call(`string<${name}>`);
    const isCast = this.site.names.style.isSource && /^(string|number|bigint)$/.test(kind);
    return this.#loose(isCast ? this.#call(kind) : this.#type(base));
  }

  /** The name of a type, where the compiler will know it by that name. */
  #nameOf({ name, declared, typeArguments }: Named): string | undefined {
    const { names, scope } = this.site;
    const isKnown =
      names.style.isSource &&
      !typeArguments.length &&
      isSame(
        unlessRefused(() => lookUpPath(scope, [name], "type")),
        declared,
      );
    return isKnown ? name : undefined;
  }

  /** The source for the object behind an enum. A build has no need of it, and so imports nothing for an enum. */
  #holder(declared: Declared): { source: string; isReady: boolean } | undefined {
    const { names, scope, start } = this.site;
    const isAmbient = declared.nodes.some(
      (node) => node.type === "TSEnumDeclaration" && node.declare && (node.const || !declared.scope.file.isDeclaration),
    );
    return names.style.isSource && !isAmbient
      ? unlessRefused(() => names.value(declared, scope, start, this.#place))
      : undefined;
  }

  /** Calls `t.enum` or `t.literal` with the source of some values, lazily if one may not be there yet. */
  #withValues(literals: readonly Literal[], call: (values: string[]) => string): string {
    let isReady = true;
    const values = literals.map(({ value, member }) => {
      const holder = member && this.#holder(member.of);
      isReady &&= holder?.isReady ?? true;
      if (member && holder) return accessOf(holder.source, [member.name]);
      this.#isLoose ||= !!member;
      return typeof value === "string" ? this.site.layout.quote(value) : `${value}`;
    });
    return `${isReady ? "" : "() => "}${call(values)}`;
  }

  #enum({ members, declared }: Enum): string {
    const holder = find(declared.nodes, "TSEnumDeclaration")?.const ? undefined : this.#holder(declared);
    if (holder) return `${holder.isReady ? "" : "() => "}${this.#call("enum", holder.source)}`;
    return this.#withValues(members, (values) => this.#call("enum", `[${values.join(", ")}]`));
  }

  #union(type: Described): string {
    const all = alternativesOf(type, needsConstant);
    const owns = all.map(unnamed);
    const has = (kind: string): boolean => owns.some((own) => own.kind === kind);
    const byValue = new Map<unknown, Literal>();
    for (const own of owns) if (own.kind === "literal" && !byValue.has(own.value)) byValue.set(own.value, own);
    const isBoolean = byValue.has(true) && byValue.has(false);
    const literals = [...byValue.values()].filter(({ value }) => !isBoolean || typeof value !== "boolean");
    const sources = new Set<string>();
    for (const member of all) {
      const own = unnamed(member);
      if (own.kind === "null" || own.kind === "undefined") continue;
      if (own.kind !== "literal") sources.add(this.#type(member));
      else if (isBoolean && typeof own.value === "boolean") sources.add(this.#type({ kind: "boolean" }));
      else if (own === literals[0])
        sources.add(this.#withValues(literals, (values) => this.#call("literal", ...values)));
    }
    const members = [...sources];
    if (!members.length && !has("null")) throw new BuildError("no JSON value has this type", this.#place);
    const inner = members.length > 1 ? this.#call("union", ...members) : (members[0] ?? this.#call("literal", "null"));
    if (has("null") && members.length) return this.#call(has("undefined") ? "nullish" : "nullable", inner);
    return has("undefined") ? this.#call("optional", inner) : inner;
  }

  #object(object: ObjectType, isSpread: boolean): string {
    const { quote, newline, indent } = this.site.layout;
    const { keysAreData, isPart, place = this.#place } = object;
    const { properties: present, rest, isEmpty } = jsonKeysOf(object);
    if (rest && !object.properties.length) return this.#call("record", this.#type(rest));
    if (rest)
      throw new BuildError("a type with both an index signature and properties needs a model with a rest field", place);
    if (isEmpty) throw new BuildError("a type with no properties allows almost any value", place);
    this.#isLoose ||= !!isPart || !!object.rest || present.length < object.properties.length;
    const entries = present.map((property) => {
      const { name } = property;
      const key = name === "__proto__" ? `[${quote(name)}]` : isIdentifier(name) ? name : quote(name);
      if (!property.optional && isAbsent(property.type()))
        throw new BuildError(`no value has the type of ${name}`, property.place);
      return `${key}: ${this.#type(typeWhenRead(property))}`;
    });
    const fields = !entries.length
      ? "{}"
      : isSpread
        ? `{${entries.map((entry) => `${newline}${indent}${entry},`).join("")}${newline}}`
        : `{ ${entries.join(", ")} }`;
    return this.#call("object", fields, this.site.objectOptions(!!keysAreData));
  }

  #named(type: Named): string {
    const { names, layout } = this.site;
    const target = type.target();
    if (target.kind === "brand") return this.#brand(target.base, this.#nameOf(type));
    if (!needsConstant(type)) return this.#type(target);
    const known = this.#printed.get(type);
    if (known) {
      known.isRecursive ||= known.isOpen;
      this.#isLoose ||= known.isLoose;
      return known.isOpen ? `() => ${known.name}` : known.name;
    }
    const name = names.fresh(`${type.name.replace(/^[A-Z]+?(?=[A-Z]?[^A-Z]|$)/, (start) => start.toLowerCase())}Type`);
    const entry = { name, isOpen: true, isRecursive: false, isLoose: false };
    const [outer, printed, constants] = [this.#isLoose, this.#printed.size, this.constants.length];
    this.#printed.set(type, entry);
    this.#isLoose = false;
    let source: string;
    try {
      source = target.kind === "object" ? this.#object(target, true) : this.#type(target);
    } catch (thrown) {
      // A field that needs no type goes on without this one, so nothing may be left that refers to it.
      for (const later of [...this.#printed.keys()].slice(printed)) this.#printed.delete(later);
      this.constants.length = constants;
      throw thrown;
    }
    // The compiler cannot infer the type of a constant that holds itself.
    const own = entry.isRecursive && names.file.isTypeScript ? (this.#nameOf(type) ?? "any") : undefined;
    const annotation = own && (names.style.isSource ? `${names.library("Type", true)}<${own}>` : "any");
    const cast = own && own !== "any" ? ` as unknown as ${annotation}` : "";
    this.constants.push(`const ${name}${annotation ? `: ${annotation}` : ""} = ${source}${cast}${layout.end}`);
    entry.isOpen = false;
    entry.isLoose = this.#isLoose && !own;
    this.#isLoose = outer || entry.isLoose;
    return name;
  }
}
