import { expect, test } from "vitest";
import { field, Model, OmitModel, PartialModel, PickModel } from "wireclass";
import { mistakeIn } from "../../support/issues.js";

class Box extends Model {
  @field(Number) width = 1;
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the model reads and writes it
  @field() #height = 2;
}

test("a #private field keeps its key and default, and stays out of sight", () => {
  const Copy = OmitModel(Box, []);
  const [given, defaulted] = [Copy.fromJSON({ height: 5 }), Copy.fromJSON({})];
  expect(given.toJSON()).toEqual({ width: 1, height: 5 });
  expect(defaulted.toJSON()).toEqual({ width: 1, height: 2 });
  expect(Reflect.ownKeys(given)).toEqual(["width"]);
  expect(PartialModel(Copy).fromJSON({}).toJSON()).toEqual({});
  expect(PartialModel(Box).tryFromJSON({ height: "x" }).ok).toBe(false);
});

test("a #private field is named with its #", () => {
  expect(PickModel(Box, ["#height"]).fromJSON({}).toJSON()).toEqual({ height: 2 });
  expect(OmitModel(Box, ["#height"]).fromJSON({}).toJSON()).toEqual({ width: 1 });
});

test("a #private getter must be named, as any getter", () => {
  class Square extends Box {
    // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the model writes it
    @field(Number) get #area() {
      return this.width ** 2;
    }
  }
  expect(mistakeIn(() => PartialModel(Square))).toContain('["#area"]');
});
