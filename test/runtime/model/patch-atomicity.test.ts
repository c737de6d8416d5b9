import { describe, expect, test } from "vitest";
import { DecodeError, field, Model, patch, serializable, t } from "wireclass";
import { thrownBy } from "../../support/issues.js";

describe("no setter runs until every field has passed", () => {
  const isPositive = (value: number) => value > 0 || "must be positive";

  class Box extends Model {
    calls: unknown[] = [];
    stored?: string;
    @field(t.optional(String)) get label() {
      return this.stored;
    }
    set label(value) {
      this.calls.push(value);
      this.stored = value;
    }
    @field(Number, { validate: isPositive }) width = 1;
  }
  class Shelf extends Model {
    @field(Box) box = new Box();
    @field(Number, { validate: isPositive }) height = 1;
  }

  test.each([
    ["a later field's validate", { box: { label: "new", width: -1 } }, "custom", ["box", "width"]],
    ["the validate of a field of its holder", { box: { label: "new" }, height: -1 }, "custom", ["height"]],
    ["a later field's type", { box: { label: "new", width: "x" } }, "type", ["box", "width"]],
    ["an unknown key", { box: { label: "new" }, depth: 1 }, "unknown_key", ["depth"]],
  ])("when the patch fails by %s", (_, input, code, path) => {
    const shelf = new Shelf();
    expect(thrownBy(DecodeError, () => patch(shelf, input)).issues).toMatchObject([{ code, path }]);
    expect(shelf).toStrictEqual(new Shelf());
  });

  test("and then it runs once", () => {
    expect(patch(new Shelf(), { box: { label: "new", width: 2 } }).box.calls).toEqual(["new"]);
  });

  test("while the validate of a nested model's field still sees the changed model", () => {
    class Rack extends Model {
      @field(Box, { validate: (box: Box) => box.width < 10 || "too wide" }) box = new Box();
    }
    const rack = new Rack();
    const { issues } = thrownBy(DecodeError, () => patch(rack, { box: { width: 10 } }));
    expect(issues).toMatchObject([{ code: "custom", path: ["box"] }]);
    expect(rack.box.width).toBe(1);
  });
});

test("nothing changes when onUnknownKey throws", () => {
  class Address extends Model {
    @field(String) city = "Lyon";
  }
  class Member extends Model {
    @field(String) role = "member";
    @field(Address) address = new Address();
  }
  const onUnknownKey = () => {
    throw new RangeError("no unknown keys here");
  };
  for (const input of ['{"role":"owner","extra":1}', { role: "owner", address: { city: "Nice", extra: 1 } }]) {
    const member = new Member();
    expect(() => patch(member, input, { unknownKeys: "ignore", onUnknownKey })).toThrow("no unknown keys here");
    expect(member).toStrictEqual(new Member());
  }
});

describe("an empty string in a lenient patch", () => {
  @serializable({ strict: false })
  class Limits extends Model {
    @field(t.nullable(Number)) seats: number | null = null;
    @field(t.nullable(Date), { default: null }) until!: Date | null;
    @field(String) note = "none";
  }
  const held = () => Limits.fromValues({ seats: 5, until: new Date(0), note: "held" });

  test("clears a nullable field that defaults to null, as in fromJSON", () => {
    const input = { seats: "", until: "" };
    expect(Limits.fromJSON(input)).toMatchObject({ seats: null, until: null });
    expect({ ...patch(held(), input) }).toEqual({ seats: null, until: null, note: "held" });
  });

  test("is the value of a field that reads it", () => {
    expect(patch(held(), { note: "" })).toMatchObject({ seats: 5, note: "" });
  });
});
