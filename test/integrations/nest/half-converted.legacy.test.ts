import "reflect-metadata";
import { Logger, ValidationPipe } from "@nestjs/common";
import { ApiProperty, PartialType as NestPartialType } from "@nestjs/swagger";
import { Type } from "class-transformer";
import { IsEmail, IsInt, IsOptional, Max, ValidateNested } from "class-validator";
import { expect, onTestFinished, test, vi } from "vitest";
import { field, serializable, t } from "wireclass";
import { IntersectionType, OmitType, PartialType, PickType, WireclassPipe } from "wireclass/nest";
import { mistakeIn } from "../../support/issues.js";

const pipe = new WireclassPipe({ unknownKeys: "ignore", otherwise: new ValidationPipe() });
const read = (metatype, value = {}, type = "body") => pipe.transform(value, { type, metatype });

@serializable
class Page {
  @ApiProperty() @field(t.integer()) limit: number = 20;
}

class Old extends Page {
  // With `declare`, the instance has no such property, as below the target ES2022.
  @IsEmail() declare email: string;
}

class OldBase {
  @IsEmail() email!: string;
}

@serializable
class New extends OldBase {
  @field(t.integer()) limit: number = 20;
}

class Narrowed extends Page {
  @Max(50) declare limit: number;
}

class Grouped extends Page {
  @IsEmail({}, { groups: ["create"] }) email!: string;
}

@serializable
class Holder {
  @field(t.optional([Old])) items?: Old[];
}

@serializable({ tag: "kind" })
class Payment {}

@serializable({ tagValue: "card" })
// biome-ignore lint/correctness/noUnusedVariables: its tag registers it with Payment
class Card extends Payment {
  @IsInt() digits!: number;
}

@serializable
class Other {
  @field(String) other: string = "";
}

test.each([
  ["an old class that extends a model", Old, "Old.email"],
  ["a model that extends an old class", New, "New.email: this property has class-validator decorators in OldBase"],
  ["a validator that a subclass adds to a field", Narrowed, "Narrowed.limit"],
  ["a validator in a group", Grouped, "Grouped.email"],
  ["a nested class", Holder, "Old.email"],
  ["a tagged subclass", Payment, "Card.digits"],
  ["the source of PartialType", PartialType(Old), ".email"],
  ["the source of OmitType", class Short extends OmitType(Old, ["limit"]) {}, "Short.email"],
  ["a source of IntersectionType", IntersectionType(Other, Old), ".email"],
])("rejects %s, and names the property that nothing would check", (_, Class, message) => {
  for (const type of ["body", "query"]) expect(mistakeIn(() => read(Class, { email: "no" }, type))).toContain(message);
});

@serializable
class Both {
  @IsOptional() @IsInt() @field(t.integer()) limit: number = 20;
}

@serializable
class Replaced extends OldBase {
  @field(t.optional(t.email())) declare email: string;
  @field(t.integer()) limit: number = 20;
}

@serializable
class Closed extends New {
  @field({ exclude: true }) declare email: string;
}

@serializable({ fields: "all" })
class Inferred {
  @IsInt() limit: number = 20;
}

test.each([
  ["both kinds of decorator on one property", Both],
  ["a subclass of that", class extends Both {}],
  ["a PartialType of that", PartialType(Both)],
  ["a subclass that declares the old property as a field", Replaced],
  ["a subclass that excludes it", Closed],
  ["a field without @field", Inferred],
  ["PickType without it", PickType(Old, ["limit"])],
  ["OmitType without it", OmitType(Old, ["email"])],
])("accepts %s", (_, Class) => {
  expect(read(Class, { limit: 5 })).toMatchObject({ limit: 5 });
});

test("gives Nest's own PartialType of a model to the other pipe", async () => {
  expect(await read(class extends NestPartialType(Page) {}, { limit: "x" })).toEqual({ limit: "x" });
});

test("warns once about an old class that holds a model with no validators", async () => {
  const warn = vi.spyOn(Logger.prototype, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  class Search {
    @ValidateNested() @Type(() => Page) page!: Page;
    @ValidateNested() @Type(() => Both) checked!: Both;
  }
  await read(Search);
  await read(Search);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Search.page holds a model")]]);
});
