import { BadRequestException, DefaultValuePipe, ParseIntPipe } from "@nestjs/common";
import { expect, test } from "vitest";
import { t } from "wireclass";
import { RespondWith, WireclassPipe } from "wireclass/nest";
import { mistakeIn, thrownBy } from "../../support/issues.js";

const otherwise = { transform: () => "the other pipe's" };
const pipe = new WireclassPipe({ transform: true, otherwise });
const query = (metatype) => ({ type: "query", data: "n", metatype }) as const;

test.each([
  [Number, "-1.5", -1.5],
  [Number, "0", 0],
  [Boolean, "false", false],
  [Boolean, "1", true],
  [BigInt, "9223372036854775807", 9223372036854775807n],
  [Date, "2024-06-01", new Date("2024-06-01T00:00:00Z")],
  [Number, undefined, undefined],
  [Boolean, undefined, undefined],
  [Number, "", undefined],
  [Date, "", undefined],
])("transform reads a parameter annotated %o from %j", (metatype, text, value) => {
  for (const type of ["query", "param"]) expect(pipe.transform(text, { ...query(metatype), type })).toEqual(value);
});

test.each([
  [Number, "12abc"],
  [Number, "9007199254740993"],
  [Number, ["1", "2"]],
  [Number, { gt: "1" }],
  [Boolean, "maybe"],
  [BigInt, "1.5"],
  [Date, "2023-02-29"],
])("transform answers 400 for %o from %j", (metatype, text) => {
  const { issues } = thrownBy(BadRequestException, () => pipe.transform(text, query(metatype))).getResponse();
  expect(issues).toMatchObject([{ path: ["n"] }]);
});

test.each([
  { type: "query", data: "n", metatype: String },
  { type: "query", data: "n", metatype: Object },
  { type: "query", metatype: Number },
  { type: "body", data: "n", metatype: Number },
  { type: "custom", data: "n", metatype: Number },
])("transform leaves %o to the other pipe", (metadata) => {
  expect(pipe.transform("7", metadata)).toBe("the other pipe's");
});

test("without transform, a primitive is not converted", () => {
  expect(new WireclassPipe().transform("7", query(Number))).toBe("7");
});

test.each([
  [Number, "7", new ParseIntPipe(), 7],
  [Number, undefined, new DefaultValuePipe(1), 1],
  [Number, "7", new WireclassPipe({ type: t.integer({ min: 1 }) }), 7],
  [Boolean, "no", new WireclassPipe({ type: Boolean }), false],
  [BigInt, "9223372036854775807", new WireclassPipe({ type: t.bigint({ min: 1n }) }), 9223372036854775807n],
  [Date, "2024-06-01", new WireclassPipe({ type: t.date({ as: "day" }) }), new Date("2024-06-01T00:00:00Z")],
])("a parameter's own pipe still works after transform, for %o from %j", async (metatype, text, own, value) => {
  expect(await own.transform(pipe.transform(text, query(metatype)), query(metatype))).toEqual(value);
});

test.each(["client", "both", "server"])("the pipe and @RespondWith reject side: %j", (side) => {
  expect(mistakeIn(() => new WireclassPipe({ side }))).toContain("WireclassPipe: remove the option side");
  expect(mistakeIn(() => RespondWith(String, { side }))).toContain("@RespondWith: remove the option side");
});
