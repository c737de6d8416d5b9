import { Context } from "../../core/context.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { resolve } from "../resolve.js";

/** How a custom type is converted. An exception from either function becomes the `cause` of an issue. */
export interface CustomOptions<T, Wire> {
  /** Deserializes: converts a validated value of the wire type to your value. */
  decoder: (wire: Wire) => T;
  /** Serializes: converts your value to a value of the wire type. */
  encoder: (value: T) => Wire;
  /** Tests whether a value is of your type. A union uses it to choose the member when serializing. */
  is?: ((value: unknown) => boolean) | undefined;
}

export type Hook = (value: unknown) => unknown;

/** Reads a value as `wireType`, then passes it through a user's decoder. */
export function decodeWith(decoder: Hook, wireType: Codec, wire: unknown, at: Context): unknown {
  const checked = wireType.read(wire, at);
  return checked === FAIL ? FAIL : at.call("the decoder", decoder, checked);
}

/** Passes a value through a user's encoder, then writes the result as `wireType`. */
export function encodeWith(encoder: Hook, wireType: Codec, value: unknown, at: Context): unknown {
  const encoded = at.call("the encoder", encoder, value);
  return encoded === FAIL ? FAIL : wireType.write(encoded, at);
}

/** Writes a value as a custom type and reads it back, without reporting issues. Returns `FAIL` if either step fails. */
export function readBack(codec: Codec, value: unknown, { options }: Context): unknown {
  const trial = new Context({ groups: options.groups, side: options.side }, { bare: String });
  const wire = codec.write(value, trial);
  return wire === FAIL ? FAIL : codec.read(wire, trial);
}

/**
 * A type with your own serializer and deserializer, written as `wireType`:
 * `t.custom(String, { decoder: Color.parse, encoder: (c) => c.hex })`.
 */
export function custom<const Wire extends TypeLike, T>(
  wireType: Wire,
  options: CustomOptions<T, Infer<Wire>>,
): Type<T> {
  const { decoder, encoder, is } = (options ?? {}) as CustomOptions<unknown, unknown>;
  const codec: Codec = {
    kind: "custom",
    forms: 0,
    parts: [wireType],
    problem:
      optionProblem(options, { decoder: "function", encoder: "function", is: "function" }) ??
      ([decoder, encoder].every(Boolean) ? undefined : "t.custom needs both a decoder and an encoder"),
    read: (wire, at) => decodeWith(decoder, resolve(wireType), wire, at),
    is,
    write(value, at) {
      const owns = is
        ? at.call("is", is, value)
        : !at.exact || Object(value) === value || readBack(codec, value, at) === value;
      if (owns === FAIL) return FAIL;
      return owns ? encodeWith(encoder, resolve(wireType), value, at) : at.wrongType("value of the custom type", value);
    },
  };
  return codec;
}
