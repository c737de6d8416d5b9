import { describe, expect, test } from "vitest";
import { field, MergeModels, Model, OmitModel, PartialModel, PickModel, serializable, t, toJSON } from "wireclass";
import { issuesOf, mistakeIn } from "../../support/issues.js";

describe("class rules", () => {
  const inOrder = ({ from, to }) => from <= to || { message: "is too early", path: "to", rule: "order" };

  @serializable({ rules: [{ fields: ["from", "to"], validate: inOrder }] })
  class Range extends Model {
    @field(Number) from!: number;
    @field(Number, { name: "until" }) to: number = 10;
    @field(t.optional(String)) label?: string;
  }

  @serializable({ rules: [{ fields: ["page"], validate: ({ page }) => page < 5 || "is too far" }] })
  class Paging extends Model {
    @field(Number) page: number = 1;
  }

  test.each([
    ["PickModel", PickModel(Range, ["from", "to"])],
    ["OmitModel", OmitModel(Range, ["label"])],
    ["MergeModels, from the first", MergeModels(Range, Paging)],
    ["MergeModels, from the second", MergeModels(Paging, Range)],
  ])("%s keeps a rule whose fields all remain", (_, Derived) => {
    expect(issuesOf(Derived, { from: 11 })).toMatchObject([{ path: ["until"], rule: "order" }]);
    expect(Derived.fromJSON({ from: 10 }).to).toBe(10);
  });

  test.each([
    ["PickModel", PickModel(Range, ["from"]), { from: 11 }],
    ["OmitModel", OmitModel(Range, ["to"]), { from: 11 }],
    ["PartialModel", PartialModel(Range), { from: 11, until: 1 }],
  ])("%s drops a rule that may lack a field", (_, Derived, data) => {
    expect(Derived.fromJSON(data).toJSON()).toEqual(data);
  });

  test("a subclass of the result adds its own", () => {
    @serializable({ rules: [{ fields: ["from"], validate: ({ from }) => from % 2 === 0 || "is odd" }] })
    class Even extends MergeModels(Range, Paging) {}
    const messages = issuesOf(Even, { from: 11, page: 5 }).map(({ message }) => message);
    expect(messages).toEqual(["is too early", "is too far", "is odd"]);
  });

  test("a rule with a misspelt field is reported, not dropped", () => {
    @serializable({ rules: [{ fields: ["form"], validate: () => true }] })
    class Typo extends Model {
      @field(Number) from!: number;
    }
    expect(mistakeIn(() => OmitModel(Typo, []).fromJSON({ from: 1 }))).toContain("fields from: from");
  });
});

describe('nulls: "keep"', () => {
  @serializable({ nulls: "keep" })
  class Note extends Model {
    @field(String) title: string = "";
    @field(t.optional(String)) text?: string;
  }

  class Label extends Model {
    @field(t.optional(String)) label?: string;
  }

  test.each([
    ["PickModel", PickModel(Note, ["text"])],
    ["OmitModel", OmitModel(Note, ["title"])],
    ["PartialModel", PartialModel(Note)],
    ["MergeModels, from the first", MergeModels(Note, Label)],
    ["MergeModels, from the second", MergeModels(Label, Note)],
  ])("applies in %s", (_, Derived) => {
    expect(Derived.fromJSON({ text: null }).toJSON().text).toBe(null);
  });

  test.each([MergeModels(Note, Label), MergeModels(Label, Note)])(
    "does not spread to other fields of a merge",
    (Both) => {
      expect(issuesOf(Both, { title: null, label: null })).toHaveLength(2);
    },
  );
});

enum Access {
  Read = 1,
  Write = 4,
}

class Paged extends Model {
  @field(t.optional(Number)) page?: number;
}

describe.each([
  ["PickModel", (Source) => PickModel(Source, Object.keys(new Source()))],
  ["OmitModel", (Source) => OmitModel(Source, [])],
  ["PartialModel", PartialModel],
  ["MergeModels", (Source) => MergeModels(Paged, Source)],
])("%s", (_, derive) => {
  // The type, a valid value, an invalid one, and the issue's rule.
  test.each([
    [t.number({ exclusiveMin: 0 }), 0.1, 0, "exclusiveMin"],
    [t.integer({ exclusiveMax: 10 }), 9, 10, "exclusiveMax"],
    [t.number({ multipleOf: 0.01 }), 0.07, 0.075, "multipleOf"],
    [t.bigint({ min: 1n }), "1", "0", "min"],
    [t.decimal({ max: "1.5" }), "1.50", "1.51", "max"],
    [t.decimal({ scale: 2 }), "1.25", "1.255", "scale"],
    [t.date({ as: "day", min: new Date(0) }), "1970-01-01", "1969-12-31", "min"],
    [t.array(String, { unique: true }), ["a"], ["a", "a"], "unique"],
    [t.isoDate(), "2024-02-29", "2023-02-29", "isoDate"],
    [t.isoDateTime(), "2024-02-29T10:00:00+01:00", "2024-02-29T10:00:00", "isoDateTime"],
    [t.check(String, (code) => code.length === 2, { rule: "country" }), "GB", "GBR", "country"],
    [t.enum(Access, { flags: true }), 5, 2, "flags"],
  ])("keeps a check: %#", (type, valid, invalid, rule) => {
    class Source extends Model {
      @field(type) value: unknown;
    }
    const Derived = derive(Source);
    expect(Derived.fromJSON({ value: valid }).toJSON()).toEqual({ value: valid });
    expect(issuesOf(Derived, { value: invalid })).toMatchObject([{ path: ["value"], rule }]);
  });

  test("keeps a field's strict option, newlines and an object's unknown keys", () => {
    class Order extends Model {
      @field(t.integer(), { strict: false }) count!: number;
      @field(t.string({ newlines: "lf" })) text!: string;
      @field(t.object({ id: Number }, { unknownKeys: "keep" })) extra!: { id: number };
    }
    const order = derive(Order).fromJSON({ count: "3", text: "a\r\nb", extra: { id: 1, more: 2 } });
    expect(order.toJSON()).toEqual({ count: 3, text: "a\nb", extra: { id: 1, more: 2 } });
  });

  test("follows the option side", () => {
    class Account extends Model {
      @field(Number, { exclude: "input" }) id!: number;
      @field(String, { exclude: "output" }) password!: string;
    }
    const account = derive(Account).fromJSON({ id: 1, password: "secret" }, { side: "both" });
    expect(toJSON(account)).toEqual({ id: 1 });
    expect(toJSON(account, { side: "client" })).toEqual({ password: "secret" });
  });
});

test("a merged field whose hooks replace its type stays optional or nullable", () => {
  const hooks = { decoder: (wire) => `<${wire}>`, encoder: String };
  @serializable({ nulls: "keep" })
  class Keeping extends Model {
    @field(t.optional(Object), hooks) optional?: any;
    @field(t.nullable(Object), hooks) nullable!: any;
  }
  class Plain extends Model {
    @field(t.optional(String)) other?: string;
  }
  const Merged = MergeModels(Keeping, Plain);
  expect({ ...Merged.fromJSON({ nullable: null }) }).toEqual({ nullable: null });
  expect({ ...Merged.fromJSON({ optional: null, nullable: 1 }) }).toEqual({ optional: null, nullable: "<1>" });
});
