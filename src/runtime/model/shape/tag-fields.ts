import { NOT_VALID } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { BOOLEAN, type Codec, FAIL, NUMBER, STRING } from "../../core/type.js";
import { formOfScalar, oneOf, type Scalar } from "../../types/literal.js";
import { numberType } from "../../types/numbers/number.js";
import { modelOf } from "../family.js";
import { asAnyCodec } from "../kinds.js";
import { buildField, type Field, NO_STORAGE, type Storage } from "./field.js";
import type { TagSlot } from "./lineage.js";
import type { FieldOptions } from "./options.js";
import { collectsUnknownKeys } from "./shape.js";

const TAG_FORMS = STRING | NUMBER | BOOLEAN;

export interface TagCodec extends Codec {
  /** The tags of the family's other classes. */
  readonly claimed: ReadonlySet<unknown>;
}

/** The type of a fallback class's tag. It rejects the tags of other classes, which would read back as those classes. */
function unclaimedTag({ key, value, subclasses }: TagSlot): TagCodec {
  const slots = subclasses.flatMap((Subclass) => modelOf(Subclass).lineage().tags);
  const tags = slots.flatMap((slot) =>
    slot.key === key && slot.value !== value ? [slot.value ?? [], slot.aliases ?? []].flat() : [],
  );
  const claimed = new Set<unknown>(tags);
  const check: Codec["write"] = (tag, at) => {
    if (!(formOfScalar(tag) & TAG_FORMS)) return at.wrongType({ expected: ["string", "number", "boolean"] }, tag, "");
    return claimed.has(tag) ? at.badValue(tag, NOT_VALID, "that is the tag of another class") : tag;
  };
  // Reject a number that lost digits in parsing, because it would be written back as a different tag.
  const read: Codec["read"] = (tag, at) =>
    typeof tag === "number" && numberType.read(tag, at) === FAIL ? FAIL : check(tag, at);
  return { kind: "tag", forms: TAG_FORMS, claimed, read, write: check };
}

/** Non-enumerable storage for one tag, or for the unknown keys, so that loops and equality checks do not see it. */
function symbolStorage(tag?: string): Storage {
  const key = Symbol.for(tag === undefined ? "wireclass.kept" : `wireclass.kept.${tag}`);
  return {
    direct: false,
    get: (instance) => (instance as Record<symbol, unknown>)[key],
    set: (instance, value) => Object.defineProperty(instance, key, { value, writable: true, configurable: true }),
  };
}

function hiddenField(label: string, property: string, options: FieldOptions, storage: Storage): Field {
  return { ...buildField({ property, options }, { id: options, label, storage }), hidden: true };
}

/** Accepts any of a class's tags and returns the first, which is the one that is written. */
function withAliases(type: Codec, tags: readonly Scalar[]): Codec {
  const any = oneOf("literal", tags);
  return {
    kind: "hooked",
    forms: 0,
    read: (wire, at) => (any.read(wire, at) === FAIL ? FAIL : tags[0]),
    write: type.write,
  };
}

function tagField(label: string, slot: TagSlot, holder: Field | undefined): Field {
  const { key, value, fallback, whenAbsent } = slot;
  const tags = fallback ? undefined : [value as string, ...(slot.aliases ?? [])];
  const type = asAnyCodec(fallback ? unclaimedTag(slot) : oneOf("literal", [value as string]));
  const base = holder ?? hiddenField(label, "the tag", { name: key, type }, fallback ? symbolStorage(key) : NO_STORAGE);
  if ((["exclude", "groups", "encoder", "decoder", "aliases"] as const).some((option) => base.options[option])) {
    throwDefinitionError(
      `${label}.${base.property}`,
      "it holds the tag, so it cannot have exclude, groups, aliases or a codec",
    );
  }
  const get = (instance: object): unknown => base.get(instance) ?? value;
  const isOptional = whenAbsent !== undefined && (tags ?? [value]).includes(whenAbsent);
  return {
    ...base,
    type,
    codec: tags && tags.length > 1 ? asAnyCodec(withAliases(type, tags)) : type,
    tags,
    makeDefault: isOptional ? () => value : base.makeDefault,
    isDefault: isOptional ? () => false : undefined,
    forms: type.forms,
    get,
    isTag: true,
    reads: true,
    required: !isOptional,
    mustBeSet: true,
  };
}

/** Adds a field for each tag, which allows only the class's own value, and a `rest` field for a fallback class. */
export function withTagFields(label: string, tags: readonly TagSlot[], declared: readonly Field[]): Field[] {
  const fields = [...declared];
  const leading: Field[] = [];
  for (const slot of tags) {
    const index = fields.findIndex((field) => field.name === slot.key && field.placement === "key");
    const renamed = index < 0 && fields.find((field) => field.property === slot.key && field.placement === "key");
    if (renamed && !renamed.options.name) {
      throwDefinitionError(`${label}.${slot.key}`, `tag names a wire key; write { tag: "${renamed.name}" }`);
    }
    if (!slot.owner) continue;
    if (index < 0) leading.push(tagField(label, slot, undefined));
    else fields[index] = tagField(label, slot, fields[index]);
  }
  if (tags.some((slot) => slot.fallback) && !fields.some((field) => collectsUnknownKeys(field))) {
    fields.push(hiddenField(label, "the fallback", { rest: true }, symbolStorage()));
  }
  return [...leading, ...fields];
}
