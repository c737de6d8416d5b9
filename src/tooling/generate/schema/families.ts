import { quote } from "../../../runtime/core/messages.js";
import type { Scalar } from "../../../runtime/types/literal.js";
import {
  type ClassBody,
  classOf,
  type ExportNode,
  type FieldNode,
  lineOf,
  named,
  type TypeNode,
} from "../module/form.js";
import { simplestUnion } from "../module/union.js";
import { capitalised, keyWords } from "../naming/identifiers.js";
import type { Builder } from "./builder.js";
import { discriminatorOf } from "./choices.js";
import { Conjunction } from "./conjunction.js";
import { schemasOf } from "./fields.js";
import type { Schema } from "./schema.js";

/** The tags of each class that a discriminator chooses from. */
type Tags = Map<ExportNode, Scalar[]>;

const bodyOf = (declaration: ExportNode): ClassBody => declaration.body as ClassBody;
const fieldAt = (declaration: ExportNode, key: string): FieldNode | undefined =>
  bodyOf(declaration).fields.find((field) => field.key === key && !field.rest);

function tagField(key: string, values: readonly Scalar[], doc: string | undefined, optional = false): FieldNode {
  return { key, type: { kind: "literal", values }, optional, doc, notes: [] };
}

/** A class's fields, with another one for the tag. */
function withTag(declaration: ExportNode, tag: FieldNode): FieldNode[] {
  const { fields } = bodyOf(declaration);
  const old = fieldAt(declaration, tag.key);
  return old ? fields.map((field) => (field === old ? tag : field)) : [tag, ...fields];
}

/** Turns discriminators into tagged classes. A class has one parent, so where two want it, the second makes a union. */
export class Families {
  /** The key by which each class of a family is chosen. */
  readonly #claimed = new Map<ExportNode, string>();
  /** Classes that have no schema of their own. */
  readonly added: ExportNode[] = [];

  /** `components` are the declarations that there would be without the operations. */
  constructor(
    private readonly builder: Builder,
    private readonly components: ReadonlySet<ExportNode>,
  ) {}

  /** An operation's model must not become the parent of a component, which would then be different with the flag. */
  #mayClaim(base: ExportNode, member: ExportNode): boolean {
    return this.components.has(base) === this.components.has(member);
  }

  #sourceOf(declaration: ExportNode): Conjunction {
    return this.builder.sources.get(declaration) as Conjunction;
  }

  /** The mapping gives a class's tags, or else its own constant, or else the name of its schema. */
  #tagsOf(members: readonly ExportNode[], discriminator: Schema): Tags | undefined {
    const key = discriminator.text("propertyName") as string;
    const listed = members.map((member) => new Conjunction(schemasOf(this.#sourceOf(member), key)).values);
    const tags = members.map((member, index): [ExportNode, Scalar[]] => {
      const { place } = this.#sourceOf(member);
      const schema = member.origin || typeof place.target !== "object" ? place : place.target;
      const values = listed[index] as Scalar[] | undefined;
      const mapped = discriminator.children("mapping").filter(({ target }) => target === schema);
      // A mapping's keys are strings, even for a tag that is a number.
      if (mapped.length) return [member, mapped.map(({ key }) => values?.find((value) => `${value}` === key) ?? key)];
      const isShared = listed.some(
        (others, at) => at !== index && others?.some((value) => values?.includes(value as Scalar)),
      );
      if (values && !isShared) return [member, values];
      return [member, schema.name === undefined || values?.includes(schema.name) === false ? [] : [schema.name]];
    });
    const all = tags.flatMap(([, values]) => values);
    const areFit = all.every((tag) => /string|number|boolean/.test(typeof tag)) && new Set(all).size === all.length;
    return areFit ? new Map(tags) : undefined;
  }

  #subclass(of: ExportNode, name: string, body: Partial<ClassBody>): ExportNode {
    const { fields, unknownKeys, rules } = bodyOf(of);
    const subclass = {
      name: this.builder.names.invented(name),
      notes: [],
      body: { kind: "class" as const, fields, unknownKeys, rules, ...body },
    };
    this.added.push(subclass);
    return subclass;
  }

  /** Makes a class the base of its members. It keeps the fields that all of them have unchanged. */
  #tag(base: ExportNode, key: string, tags: Tags): void {
    const members = [...tags.keys()];
    const isCommon = (field: FieldNode): boolean => members.every((member) => bodyOf(member).fields.includes(field));
    const stated = fieldAt(base, key);
    const isInherited = stated && classOf(bodyOf(base).parent)?.fields.includes(stated) && isCommon(stated);
    // The parent's own field can hold the tag, unless it is one that a tag may not have.
    const tag = isInherited && !stated.exclude ? stated : tagField(key, [...tags.values()].flat(), stated?.doc);
    const fields = withTag(base, tag).filter((field) => field === tag || isCommon(field));
    for (const [member, [tagValue, ...further]] of tags) {
      const parent =
        lineOf(member)
          .slice(1)
          .find((each) => tags.has(each)) ?? base;
      Object.assign(member.body, { fields: withTag(member, tag), tagValue }, member !== base && { parent });
      this.#claimed.set(member, key);
      // With tagAliases, these would be written back as the first.
      for (const value of further) {
        this.#subclass(member, member.name + capitalised(keyWords(`${value}`)), { parent: member, tagValue: value });
      }
    }
    Object.assign(base.body, { fields, tag: key });
    this.#claimed.set(base, key);
  }

  /** For a class with a discriminator, which other schemas include by `allOf`. */
  #fromBase(base: ExportNode, discriminator: Schema, key: string): void {
    if (this.#claimed.get(base) === key) return;
    const { place } = this.#sourceOf(base);
    const mapped = discriminator.children("mapping").map(({ target }) => target);
    const heirs = [...this.builder.sources].flatMap(([each, all]) =>
      each !== base &&
      each.origin &&
      all.place.name !== undefined &&
      classOf(each) &&
      this.#mayClaim(base, each) &&
      (all.parts.includes(place) || mapped.includes(all.place))
        ? each
        : [],
    );
    const isWhole = heirs.every((heir) =>
      bodyOf(base).fields.every((field) => field.key === key || bodyOf(heir).fields.includes(field)),
    );
    const isMember = isWhole && (!mapped.length || mapped.includes(place));
    const found = this.#tagsOf(isMember ? [base, ...heirs] : heirs, discriminator);
    const tags: Tags = new Map([...(found ?? [])].filter(([, values]) => values.length));
    if (heirs.some((heir) => tags.has(heir)) && ![base, ...heirs].some((each) => this.#claimed.has(each))) {
      this.#tag(base, key, tags);
      if (mapped.includes(place) && !isMember)
        base.notes.push(
          discriminator.warning("the base class's own tag is rejected, because its subclasses change its fields"),
        );
    } else
      base.notes.push(
        discriminator.warning(`the discriminator ${quote(key)} is not used to choose a subclass`, "no subclass"),
      );
  }

  /** For `oneOf` or `anyOf` with a discriminator. */
  #fromChoice(base: ExportNode, discriminator: Schema, key: string): void {
    const types = this.builder.branches.get(base) ?? [];
    const members = [
      ...new Set(types.flatMap((type) => (type.kind === "named" && classOf(type.target) ? type.target : []))),
    ];
    const areClasses = types.every((type) => type.kind === "named" && classOf(type.target));
    const tags = members.length && areClasses ? this.#tagsOf(members, discriminator) : undefined;
    if (!tags || [...tags.values()].some((values) => !values.length)) {
      base.notes.push(
        discriminator.warning(
          `the members are tried in order, because the discriminator ${quote(key)} does not tell them apart`,
          "no tags",
        ),
      );
    } else if (members.some((member) => this.#claimed.has(member) || !this.#mayClaim(base, member))) {
      const choices = [...tags].map(([member, values]) => named(this.#withOwnTag(base, member, key, values)));
      base.body = { kind: "alias", type: simplestUnion(choices) as TypeNode };
    } else {
      const first = members[0] as ExportNode;
      const parent = lineOf(first)
        .slice(1)
        .find((each) => !tags.has(each) && members.every((member) => lineOf(member).includes(each)));
      const all = this.#sourceOf(base);
      const isShared = (field: FieldNode): boolean =>
        classOf(parent)?.fields.includes(field) || (!field.rest && schemasOf(all, field.key).length > 0);
      base.body = {
        kind: "class",
        fields: bodyOf(first).fields.filter(isShared),
        unknownKeys: bodyOf(first).unknownKeys,
        parent,
      };
      this.#tag(base, key, tags);
    }
  }

  /** A class that a union can pick by these tags: the member if it has them, or else a copy that does. */
  #withOwnTag(base: ExportNode, member: ExportNode, key: string, values: readonly Scalar[]): ExportNode {
    const { type, doc, optional } = fieldAt(member, key) ?? {};
    // Servers do leave out a tag that the member does not require. The union then chooses by the other keys.
    const mayLackTag = optional && !this.#mayClaim(base, member);
    const own =
      this.#claimed.get(member) === key ? [bodyOf(member).tagValue] : type?.kind === "literal" ? type.values : [];
    const hasThem = own[0] === values[0] && (this.#claimed.get(member) === key || own.length === values.length);
    return hasThem
      ? member
      : this.#subclass(member, base.name + member.name, {
          fields: withTag(member, tagField(key, values, doc, mayLackTag)),
        });
  }

  /** Goes through every discriminator. Those of bases come first, since `allOf` has chosen their subclasses' parent. */
  settle(): void {
    const declarations = [...this.builder.sources].sort(([, a], [, b]) => a.parts.length - b.parts.length);
    for (const [declaration, { place }] of declarations) {
      const own = [place, ...place.children("allOf")].find((part) => part.at("discriminator")?.text("propertyName"));
      const discriminator = classOf(declaration) && own?.at("discriminator");
      if (discriminator) this.#fromBase(declaration, discriminator, discriminator.text("propertyName") as string);
    }
    for (const declaration of this.builder.branches.keys()) {
      const discriminator = discriminatorOf(this.#sourceOf(declaration)) as Schema;
      this.#fromChoice(declaration, discriminator, discriminator.text("propertyName") as string);
    }
    for (const [declaration, all] of this.builder.sources) {
      for (const entry of all.parts.flatMap((part) => part.at("discriminator")?.children("mapping") ?? [])) {
        if (typeof entry.target !== "string" || classOf(declaration)?.tagValue !== undefined) continue;
        declaration.notes.push(
          entry.warning(`the tag ${quote(entry.key)} is rejected, because its reference ${entry.target}`, "lost tag"),
        );
      }
    }
  }
}
