import { BuildError, type SourcePlace, unlessRefused } from "../../annotations/build-error.js";
import type { Declared } from "../../annotations/source/lookup.js";
import type { Described, Enum, Named, ObjectType, Property } from "../../annotations/types/described.js";
import { jsonKeysOf } from "../../annotations/types/json-object.js";
import {
  type AliasBody,
  type ClassBody,
  classOf,
  type ExportNode,
  type FieldNode,
  type Note,
  named,
  UNKNOWN,
} from "../module/form.js";
import { ExportNames } from "../naming/exports.js";
import { capitalised, keyWords } from "../naming/identifiers.js";
import { type DeclarationSite, typeFor } from "./convert.js";
import { isBehaviour, mayBeUndefined, whereIs } from "./losses.js";
import { typeName } from "./names.js";

const placeOf = ({ scope, nodes }: Declared): SourcePlace => ({ file: scope.file, start: nodes[0]?.start ?? 0 });
const identityOf = (type: Named | Enum | ObjectType): unknown => (type.kind === "enum" ? type.declared.nodes[0] : type);

/** Generic types that use each other with ever new arguments would multiply without end. */
const MOST_NESTED_USES = 30;

/** Turns what the type reader describes into declarations. Each is named at first mention, and filled in later. */
export class Translator {
  /** The files that declare them. */
  readonly files = new Set<string>();
  readonly #names = new ExportNames();
  readonly #known = new Map<unknown, ExportNode>();
  /** A subtype has the very properties of its parent, and so gets the same fields. */
  readonly #fields = new Map<Property | Described, FieldNode>();
  readonly #work: (() => void)[] = [];

  /** Declares a type under the name that it is exported by. */
  addExport(name: string, type: Named | Enum): void {
    const origin = { name, where: whereIs(placeOf(type.declared)) };
    const known = this.#known.get(identityOf(type));
    if (!known) this.#declareNamed(type, origin);
    else
      this.#known.set(origin, {
        ...this.#names.stated(name),
        origin,
        notes: [],
        body: { kind: "alias", type: named(known) },
      });
  }

  #declare = (type: Named | Enum | ObjectType, site: DeclarationSite): ExportNode => {
    const known = this.#known.get(identityOf(type));
    if (known) return known;
    if (type.kind === "named" && type.typeArguments.length) {
      const { allowance = { left: MOST_NESTED_USES } } = site;
      if (allowance.left-- < 0) throw new BuildError(`${type.name} leads to too many other generic types`, site.place);
      return this.#declareNamed(type, undefined, allowance);
    }
    if (type.kind !== "object") return this.#declareNamed(type);
    const name = this.#names.invented(site.owner + capitalised(site.words));
    const notes: Note[] = [];
    const declaration = { name, notes, body: this.#class(type, { ...site, notes, owner: name, words: [], depth: 0 }) };
    this.#known.set(type, declaration);
    return declaration;
  };

  #declareNamed(
    type: Named | Enum,
    origin?: ExportNode["origin"],
    allowance?: DeclarationSite["allowance"],
  ): ExportNode {
    const place = placeOf(type.declared);
    const head = { ...this.#names.stated(origin?.name ?? typeName(type)), origin, notes: [] };
    const site = {
      notes: head.notes,
      place,
      owner: head.exportedAs ?? head.name,
      words: [],
      depth: 0,
      allowance,
      declare: this.#declare,
    };
    const identities = [identityOf(type)];
    let declaration: ExportNode;
    if (type.kind === "enum") {
      const members = type.members.map(({ member, value }) => [member?.name as string, value] as const);
      declaration = { ...head, body: { kind: "enum", members } };
    } else {
      // `type UserPage = Page<User>` gives that use of a generic type its name.
      const stated = unlessRefused(type.target);
      const use = stated?.kind === "named" && stated.typeArguments.length && !this.#known.has(stated) ? stated : type;
      identities.push(use);
      declaration = { ...head, doc: type.description, body: this.#body(use, site) };
    }
    for (const identity of identities) this.#known.set(identity, declaration);
    this.files.add(place.file.path);
    return declaration;
  }

  #body({ target }: Named, site: DeclarationSite): ClassBody | AliasBody {
    const type = unlessRefused(target);
    if (type?.kind === "object") return this.#class(type, site);
    const body: AliasBody = { kind: "alias", type: UNKNOWN };
    this.#work.push(() => {
      body.type = typeFor(target, site);
    });
    return body;
  }

  #class(object: ObjectType & Described, site: DeclarationSite): ClassBody {
    const { parents = [], place = site.place } = object;
    const body: ClassBody = { kind: "class", fields: [] };
    this.#work.push(() => {
      const { properties, rest, isEmpty } = jsonKeysOf(object);
      const loss = isEmpty
        ? "only an object is read, although a type with no properties allows almost any value"
        : object.loss;
      if (loss) site.notes.push({ text: loss, where: whereIs(place) });
      const bases = parents.flatMap((parent) =>
        parent.kind === "named" && !parent.typeArguments.length ? this.#declare(parent, site) : [],
      );
      body.parent = bases.find(classOf);
      for (const property of properties) {
        if (!isBehaviour(property)) body.fields.push(this.#field(property, site));
        else
          site.notes.push({ text: `${property.name} is left out, as it is not data`, where: whereIs(property.place) });
      }
      if (rest) body.fields.push(this.#rest(rest, site));
    });
    return body;
  }

  #rest(value: Described, site: DeclarationSite): FieldNode {
    const notes: Note[] = [];
    const field = this.#fields.get(value) ?? {
      key: "extra",
      type: typeFor(() => ({ kind: "record", value }), { ...site, notes }),
      optional: false,
      rest: true,
      initializer: "{}",
      notes,
    };
    this.#fields.set(value, field);
    return field;
  }

  #field(property: Property, site: DeclarationSite): FieldNode {
    const { name: key, readonly, description: doc, place, type } = property;
    const notes: Note[] = [];
    const field = this.#fields.get(property) ?? {
      key,
      type: typeFor(type, { ...site, notes, place, words: keyWords(key) }),
      optional: property.optional || !!unlessRefused(() => mayBeUndefined(type())),
      readonly,
      doc,
      notes,
    };
    this.#fields.set(property, field);
    return field;
  }

  /** Fills in every declaration, and those that they lead to. */
  build(): ExportNode[] {
    for (const step of this.#work) step();
    return [...new Set(this.#known.values())];
  }
}
