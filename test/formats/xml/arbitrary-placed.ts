import fc from "fast-check";
import { t } from "wireclass";
import type { Dice } from "../../support/arbitrary-dice.js";
import { snapshot } from "../../support/arbitrary-snapshot.js";
import { model } from "./models.js";

interface Generated {
  type: any;
  source: string;
  sample(): unknown;
}

const TEXTS = ["a", "", " ", "\n b\t", "\r\n", "<a>&amp;]]>", "\"'", "1", "true", "😀\u2028\x85"];

const SCALARS = [
  [String, "String", TEXTS],
  [Number, "Number", [1, 0, -0.5, 1e21]],
  [Boolean, "Boolean", [true, false]],
  [BigInt, "BigInt", [1n, 9007199254740993n]],
  [t.decimal({ as: "number" }), "decimal", ["1", "1.50"]],
  [t.literal("1", "a", " a"), "literal", ["1", "a", " a"]],
  [Date, "Date", [new Date(0)]],
];

/**
 * A model whose fields use the `xml` option, and a value of it. Its few keys recur, so that the members of a union are
 * alike. Only an `awkward` case has what XML may be unable to tell apart: unions, defaults, and optional lists or text.
 */
export function placedCase(dice: Dice, awkward: boolean) {
  const rarely = (count) => dice.oneIn(count) && awkward;

  function scalar(): Generated {
    const [type, source, values] = dice.pick(SCALARS);
    return { type, source, sample: () => dice.pick(values) };
  }

  const orBlank = (name, blank, { type, source, sample }: Generated): Generated => ({
    type: t[name](type),
    source: `${name}(${source})`,
    sample: () => (dice.oneIn(3) ? blank : sample()),
  });

  const list = ({ type, source, sample }: Generated): Generated => ({
    type: [type],
    source: `[${source}]`,
    sample: () => dice.list(0, 2, sample),
  });

  const union = (a: Generated, b: Generated): Generated => ({
    type: t.union(a.type, b.type),
    source: `union(${a.source}, ${b.source})`,
    sample: () => dice.pick([a, b]).sample(),
  });

  function element(size): Generated {
    const made =
      size > 0 && dice.oneIn(2) ? dice.pick([object, object, () => list(element(size - 1))])(size - 1) : scalar();
    if (rarely(3)) return union(made, dice.oneIn(3) ? list(element(size - 1)) : element(size));
    return dice.oneIn(5) && !Array.isArray(made.type) ? orBlank("nullable", null, made) : made;
  }

  function field(size, mayBeText) {
    const xml = dice.pick([undefined, "attribute", { item: "a" }, undefined, mayBeText ? "text" : "attribute"]);
    const isList = typeof xml === "object" || (!xml && dice.oneIn(3));
    let made = typeof xml === "string" ? scalar() : isList ? list(element(size)) : element(size);
    const mayLeaveNoTrace = xml === "text" || (!xml && Array.isArray(made.type));
    if (rarely(4)) made = orBlank("nullable", null, made);
    const fallback = rarely(4) ? made.sample() : undefined;
    if (fallback === undefined && dice.oneIn(4) && (awkward || !mayLeaveNoTrace))
      made = orBlank("optional", undefined, made);
    return { ...made, options: { type: made.type, xml, default: fallback === undefined ? undefined : () => fallback } };
  }

  function object(size): Generated {
    // White space beside child elements is layout, so text that is blank needs an element with none.
    const keys = ["a", "b", "c"].slice(0, 1 + dice.below(3));
    const fields = keys.map((key, index) => [key, field(size, !index && (awkward || keys.length === 1))]);
    const type = model(Object.fromEntries(fields.map(([key, { options }]) => [key, options])));
    const sources = fields.map(
      ([key, { source, options }]) => `${key}: ${source} ${snapshot([options.xml, options.default?.()])}`,
    );
    const entries = () => fields.map(([key, { sample }]) => [key, sample()]).filter(([, value]) => value !== undefined);
    return {
      type,
      source: `{ ${sources.join(", ")} }`,
      sample: () => Object.assign(new type(), Object.fromEntries(entries())),
    };
  }

  const { type, source, sample } = object(2);
  const value = sample();
  return {
    type,
    value,
    expected: value,
    writeOptions: { type },
    [fc.toStringMethod]: () => `${source}\n${snapshot(value)}`,
  };
}
