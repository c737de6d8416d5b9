import { describe, expect, test } from "vitest";
import { field, MergeModels, Model, OmitModel, PartialModel, PickModel, serializable, t } from "wireclass";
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

test.each([
  ["OmitModel", (Source) => OmitModel(Source, [])],
  ["PartialModel", PartialModel],
])("%s keeps each field's checks and its strict option", (_, derive) => {
  class Order extends Model {
    @field(t.number({ exclusiveMin: 0, multipleOf: 0.01 })) price!: number;
    @field(t.array(String, { unique: true })) tags!: string[];
    @field(t.isoDate()) day!: string;
    @field(t.check(String, (code) => code.length === 2, { rule: "country" })) country!: string;
    @field(t.integer(), { strict: false }) count!: number;
    @field(t.object({ id: Number }, { unknownKeys: "keep" })) extra!: { id: number };
  }
  const valid = { price: 0.07, tags: ["a"], day: "2024-02-29", country: "GB", count: "3", extra: { id: 1, more: 2 } };
  expect(derive(Order).fromJSON(valid).toJSON()).toEqual({ ...valid, count: 3 });
  const issues = issuesOf(derive(Order), { ...valid, price: 0, tags: ["a", "a"], day: "2023-02-29", country: "GBR" });
  expect(issues.map(({ path }) => path[0])).toEqual(["price", "tags", "day", "country"]);
});
