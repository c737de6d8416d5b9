// Whatever looks through a type's parts must stop where they lead back to it.
import { expect, test } from "vitest";
import { define, fromJSON, fromTrusted, patch, stringify, t } from "wireclass";
import { formSchema } from "wireclass/form";
import { toJSONSchema } from "wireclass/schema";
import { queryKeys } from "../../../src/integrations/swagger/query-keys.js";
import { resolveDeep } from "../../../src/runtime/types/resolve.js";
import { validatorOf } from "../../formats/json-schema/validator.js";

const same = { decoder: (value) => value, encoder: (value) => value };
const RECURSIVE = {
  "a list": (self) => t.array(self),
  "a union with a list": (self) => t.union(Number, [self]),
  "a union with a record": (self) => t.union([self], t.record(self)),
  "a tuple": (self) => t.tuple(t.optional(self)),
  "a custom type": (self) => t.custom([self], same),
};
const AROUND = {
  alone: (type) => type,
  "under t.catch": (type) => t.catch(type, []),
  "nullable, before an object": (type) => t.union(t.nullable(type), t.object({ id: Number })),
  "custom, after an object": (type) => t.union(t.object({ id: Number }), t.custom(type, same)),
};
const pairs = Object.keys(RECURSIVE).flatMap((inner) => Object.keys(AROUND).map((outer) => [inner, outer]));

test.each(pairs)("%s that holds itself, %s", (inner, outer) => {
  const recursive = RECURSIVE[inner](() => recursive);
  const type = AROUND[outer](recursive);
  const Holder = define(class Holder {}, { value: type });
  const text = '{"value":[[]]}';
  const holders = [
    fromJSON(Holder, text),
    fromTrusted(Holder, JSON.parse(text)),
    patch(fromJSON(Holder, '{"value":[]}'), text),
    formSchema(Holder)["~standard"].validate(JSON.parse(text)).value,
  ];
  for (const holder of holders) expect(stringify(holder, { omit: "nulls" })).toBe(text);
  expect(validatorOf(toJSONSchema(Holder))(text)).toBe(true);
  expect(queryKeys(resolveDeep(recursive, ""), undefined)).toEqual([]);
});
