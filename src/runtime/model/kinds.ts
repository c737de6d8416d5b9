import { throwDefinitionError } from "../core/errors.js";
import type { Codec, Kind, LeafKind } from "../core/type.js";
import type { BytesCodec } from "../types/bytes.js";
import type { ArrayCodec } from "../types/collections/array.js";
import type { MapCodec } from "../types/collections/map.js";
import type { SetCodec } from "../types/collections/set.js";
import type { DateCodec } from "../types/dates/date.js";
import type { NamesCodec } from "../types/enum.js";
import type { LiteralCodec } from "../types/literal.js";
import type { BigIntCodec } from "../types/numbers/bigint.js";
import type { DecimalCodec } from "../types/numbers/decimal.js";
import type { NumberCodec } from "../types/numbers/number.js";
import { resolve } from "../types/resolve.js";
import type { FormatCodec, StringCodec } from "../types/strings/string.js";
import type { UrlStringCodec } from "../types/strings/url.js";
import type { CatchCodec } from "../types/wrappers/recover.js";
import type { SeparatedCodec } from "../types/wrappers/separated.js";
import type { ModelCodec } from "./model-type.js";
import type { ShapedCodec } from "./shape/shape.js";
import type { TagCodec } from "./shape/tag-fields.js";
import type { UnionCodec } from "./union/union.js";

/** The codec interface of each kind that has more data than a plain `Codec`. */
interface Data {
  string: StringCodec;
  uuid: FormatCodec;
  email: FormatCodec;
  time: FormatCodec;
  isoDate: FormatCodec;
  isoDateTime: FormatCodec;
  number: NumberCodec;
  integer: NumberCodec;
  bigint: BigIntCodec;
  decimal: DecimalCodec;
  date: DateCodec;
  bytes: BytesCodec;
  href: UrlStringCodec;
  literal: LiteralCodec;
  enum: LiteralCodec;
  names: NamesCodec;
  tag: TagCodec;
  array: ArrayCodec;
  set: SetCodec;
  map: MapCodec;
  union: UnionCodec;
  separated: SeparatedCodec;
  catch: CatchCodec;
  model: ModelCodec;
  object: ShapedCodec;
  partial: ShapedCodec;
}

/** The types of some kinds, as a union that a `switch` on `kind` narrows. */
export type CodecOf<Kinds extends Kind> = {
  [K in Kinds]: (K extends keyof Data ? Data[K] : Codec) & { readonly kind: K };
}[Kinds];

/** Any type. End a `switch` on it with `default: return unreachable(codec)`, so that a missed kind fails to compile. */
export type AnyCodec = CodecOf<Kind>;

export type LeafCodec = CodecOf<LeafKind>;

/** Casts a codec to the closed union. This is safe because each file in `types/` sets the data for its kind. */
export function asAnyCodec(codec: Codec): AnyCodec {
  return codec as AnyCodec;
}

/** One of the types that a type is built from; a negative index counts from the end. */
export function partOf(codec: Codec, index: number = 0): AnyCodec {
  return asAnyCodec(resolve(codec.parts?.at(index)));
}

/** All the types that a type is built from. */
export function partsOf(codec: Codec): AnyCodec[] {
  return (codec.parts ?? []).map((part) => asAnyCodec(resolve(part)));
}

/** The end of an exhaustive `switch`. Only a type from a newer copy of the package gets here. */
export function unreachable(codec: never): never {
  return throwDefinitionError(
    "the type",
    `the kind ${(codec as Codec).kind} is from another version of wireclass; install only one`,
  );
}

const LEAVES: Readonly<Record<LeafKind, true>> = {
  string: true,
  uuid: true,
  email: true,
  time: true,
  isoDate: true,
  isoDateTime: true,
  number: true,
  integer: true,
  boolean: true,
  bigint: true,
  decimal: true,
  date: true,
  duration: true,
  bytes: true,
  url: true,
  href: true,
  literal: true,
  enum: true,
  names: true,
  tag: true,
};

/** Whether a type is written as one scalar and calls no user code. */
export function isLeaf(codec: Codec): codec is LeafCodec {
  return codec.kind in LEAVES;
}

/** Whether a type has fields: a model, `t.object` or `t.partial`. */
export function isShaped(codec: Codec): codec is CodecOf<"model" | "object" | "partial"> {
  return "shape" in codec;
}
