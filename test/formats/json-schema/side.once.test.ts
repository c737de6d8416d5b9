import { expect, test } from "vitest";
import { define, t, tryFromJSON } from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { validatorOf } from "./validator.js";

const User = define(class {}, {
  id: { type: Number, exclude: "input" },
  name: String,
  password: { type: t.string({ minLength: 2 }), exclude: "output" },
  pin: { type: String, exclude: "output", default: "hunter2" },
});
const SIDES = ["server", "client", "both"] as const;

test.each(SIDES)("the input schema for the %s side accepts what that side reads", (side) => {
  const accepts = validatorOf(toJSONSchema(User, { side }));
  for (const id of [undefined, 1, "x"]) {
    for (const password of [undefined, "a", "ab"]) {
      const text = JSON.stringify({ id, name: "Ada", password });
      expect(accepts(text), text).toBe(tryFromJSON(User, text, { side }).ok);
    }
  }
});

test("an id is read-only and a password is write-only for a client too", () => {
  const { properties } = toJSONSchema(User, { side: "client" });
  expect([properties.id, properties.password]).toEqual([{ type: "number", readOnly: true }, { writeOnly: true }]);
  expect(toJSONSchema(User, { side: "client", io: "output" }).properties.password).toEqual({
    type: "string",
    minLength: 2,
    writeOnly: true,
  });
});

test.each(SIDES)("the default of a secret field is not shown for the %s side", (side) => {
  for (const io of ["input", "output"]) {
    expect(JSON.stringify(toJSONSchema(User, { side, io }))).not.toContain("hunter2");
  }
});
