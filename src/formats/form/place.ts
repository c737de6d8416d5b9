import { Context } from "../../runtime/core/context.js";
import { cached } from "../../runtime/core/shared.js";
import { type Codec, FAIL, NULL } from "../../runtime/core/type.js";
import {
  type AnyCodec,
  asAnyCodec,
  type CodecOf,
  isLeaf,
  partOf,
  partsOf,
  unreachable,
} from "../../runtime/model/kinds.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { stringType } from "../../runtime/types/strings/string.js";
import { unknownType } from "../../runtime/types/unknown.js";

/** An object that has no type of its own, on the way to a field with a `path`. */
interface Passage {
  readonly kind: "passage";
  readonly key: string;
  readonly place: FormPlace;
}

export type ObjectTaker = CodecOf<"model" | "object" | "partial" | "record" | "map"> | Passage;

/** What may stand at one position in a form: its types, past every wrapper and union, by the shape that each takes. */
export interface FormPlace {
  readonly scalars: readonly Codec[];
  /** For each type that takes a list, the place of the item at an index. */
  readonly lists: readonly ((index: number) => FormPlace)[];
  readonly objects: readonly ObjectTaker[];
  readonly allowsNull: boolean;
  /** Set where any shape will do: for `t.unknown()`, and for a field with a `decoder`. */
  readonly isOpen: boolean;
}

export const NOWHERE: FormPlace = { scalars: [], lists: [], objects: [], allowsNull: false, isOpen: false };
export const ANYWHERE: FormPlace = { ...NOWHERE, scalars: [unknownType], isOpen: true };

/** The place that takes what any of these does. No type stands twice, or a recursive union would double at each level. */
export function joined(places: readonly FormPlace[]): FormPlace {
  if (places.length < 2) return places[0] ?? NOWHERE;
  return {
    scalars: [...new Set(places.flatMap((place) => place.scalars))],
    lists: [...new Set(places.flatMap((place) => place.lists))],
    objects: [...new Set(places.flatMap((place) => place.objects))],
    allowsNull: places.some((place) => place.allowsNull),
    isOpen: places.some((place) => place.isOpen),
  };
}

function describe(codec: AnyCodec): FormPlace {
  const scalar = { ...NOWHERE, scalars: [codec], allowsNull: (codec.forms & NULL) > 0 };
  if (isLeaf(codec)) return scalar;
  switch (codec.kind) {
    case "file":
    case "json":
      return scalar;
    case "separated":
      return { ...scalar, lists: [() => placeOf(stringType)] };
    case "optional":
    case "custom":
    case "catch":
    case "union":
      return joined(partsOf(codec).map(placeOf));
    case "nullable":
    case "nullish":
      return { ...placeOf(partOf(codec)), allowsNull: true };
    case "array":
    case "set":
      return { ...NOWHERE, lists: [() => placeOf(partOf(codec))] };
    case "tuple":
      return { ...NOWHERE, lists: [(index) => (codec.parts?.[index] ? placeOf(partOf(codec, index)) : NOWHERE)] };
    case "map": {
      const pair = placeOf(tupleOf(codec.parts));
      return codec.inPairs() ? { ...NOWHERE, lists: [() => pair] } : { ...NOWHERE, objects: [codec] };
    }
    case "record":
    case "model":
    case "object":
    case "partial":
      return { ...NOWHERE, objects: [codec] };
    case "hooked":
    case "unknown":
      return { ...ANYWHERE, scalars: [codec] };
    default:
      return unreachable(codec);
  }
}

const places = /* @__PURE__ */ cached(() => new WeakMap<Codec | Field, FormPlace>());

function remembered(subject: Codec | Field, compute: () => FormPlace): FormPlace {
  let place = places().get(subject);
  if (!place) {
    place = compute();
    places().set(subject, place);
  }
  return place;
}

export function placeOf(codec: Codec): FormPlace {
  return remembered(codec, () => describe(asAnyCodec(codec)));
}

/** The place of a field's own value. An `encoder` alone changes nothing in reading. */
export function placeOfValue(field: Field): FormPlace {
  return placeOf(field.options.decoder ? field.codec : field.type);
}

/** The place under a field's key. With a `path`, the value lies further down. */
export function placeUnderKey(field: Field): FormPlace {
  const passage = (place: FormPlace, key: string): FormPlace => ({
    ...NOWHERE,
    objects: [{ kind: "passage", key, place }],
  });
  return remembered(field, () => (field.options.path?.slice(1) ?? []).reduceRight(passage, placeOfValue(field)));
}

export function placeOfItem(place: FormPlace, index: number): FormPlace {
  return place.isOpen ? ANYWHERE : joined(place.lists.map((list) => list(index)));
}

/** Whether no type stands here, so that the value will not be read. */
export function isUnread({ scalars, lists, objects }: FormPlace): boolean {
  return !scalars.length && !lists.length && !objects.length;
}

/** Whether `""` is a value here, rather than a control that was left empty. */
export function readsBlank({ scalars, isOpen }: FormPlace): boolean {
  return isOpen || scalars.some((codec) => codec.read("", new Context({ strict: false })) !== FAIL);
}
