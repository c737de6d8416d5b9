import { expect, test } from "vitest";
import { define, Model, t } from "wireclass";
import { formSchema, fromForm, toSearchParams } from "wireclass/form";
import { fromXML, toXML } from "wireclass/xml";

/** A tagged family in which the same key is a list for odd tags, and a single value for even ones. */
function family(name: string, size: number, more = (_tag: number) => ({})) {
  const Base = define(class extends Model {}, {}, { tag: `${name}Kind` });
  for (let tag = 0; tag < size; tag++) {
    const value = tag % 2 ? { type: [Number] } : { type: String, xml: "attribute" };
    define(class extends Base {}, { value: { ...value, name }, ...more(tag) }, { tagValue: tag });
  }
  return { type: Base, flatten: true };
}

function expectEveryFormatToRead(Holder, data) {
  const value = Holder.fromJSON(data);
  expect(fromForm(Holder, toSearchParams(value))).toStrictEqual(value);
  expect(fromXML(Holder, toXML(value, { root: "r" }))).toStrictEqual(value);
}

test("a model may flatten more tagged families than their combinations could be listed for", () => {
  const names = [..."abcdefgh"];
  const Holder = define(class extends Model {}, Object.fromEntries(names.map((name) => [name, family(name, 20)])));
  const tags = [19, 0, 7, 12, 3, 3, 18, 1];
  const entries = names.flatMap((name, index) => [
    [`${name}Kind`, tags[index]],
    [name, tags[index] % 2 ? [1] : "1"],
  ]);
  expectEveryFormatToRead(Holder, Object.fromEntries(entries));
  const state = Object.fromEntries(
    names.map((name) => [name, { [`${name}Kind`]: "1", value: name === "h" ? "x" : "1" }]),
  );
  expect(formSchema(Holder)["~standard"].validate(state).issues).toMatchObject([{ path: ["h", "value"] }]);
});

test.each([
  { aKind: 1, a: [1], innerKind: 2, inner: "1" },
  { aKind: 1, a: [1], innerKind: 1, inner: [1], bKind: 4, b: "1" },
  { aKind: 2, a: "1", bKind: 3, b: [1] },
])("a flattened family may be optional, or flatten another: %j", (data) => {
  const a = family("a", 3, (tag) => (tag === 1 ? { nested: family("inner", 3) } : {}));
  const b = { type: t.optional(family("b", 5).type), flatten: true };
  expectEveryFormatToRead(define(class extends Model {}, { a, b }), data);
});
