import "reflect-metadata";
import { Body, Controller, Module, Patch, Post } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ApiProperty, DocumentBuilder } from "@nestjs/swagger";
import { describe, expect, test } from "vitest";
import { field, fromJSON, serializable, t, toJSON } from "wireclass";
import { IntersectionType, OmitType, PartialType, PickType } from "wireclass/nest";
import { createDocument } from "wireclass/swagger";
import { issuesOf, mistakeIn } from "../../support/issues.js";

@serializable({ letterCase: "snake" })
class CreateUser {
  @ApiProperty({ description: "As on the passport." }) @field(t.string({ minLength: 1 })) fullName!: string;
  @field(t.optional(String)) bio?: string;
  @field(t.integer({ min: 1 })) seats: number = 1;
}

@serializable
class Paging {
  @field(t.optional(t.integer())) pageSize?: number;
}

@serializable({ nulls: "keep" })
class Note {
  @field(String) title!: string;
  @field(t.optional(String)) text?: string;
}

describe("PartialType", () => {
  class UpdateUser extends PartialType(CreateUser) {}

  test("keeps null, so that a PATCH can clear a value", () => {
    const changes = fromJSON(UpdateUser, { bio: null, full_name: null });
    expect({ ...changes }).toEqual({ bio: null, fullName: null });
    expect(toJSON(changes)).toEqual({ bio: null, full_name: null });
  });

  test("fills in no default, and checks the values that are present", () => {
    expect(Object.keys(fromJSON(UpdateUser, {}))).toEqual([]);
    expect(issuesOf(UpdateUser, { seats: 0 })).toMatchObject([{ path: ["seats"], rule: "min" }]);
  });

  test("with skipNullProperties: false accepts null only where the source does", () => {
    const Strict = PartialType(Note, { skipNullProperties: false });
    expect({ ...fromJSON(Strict, { text: null }) }).toEqual({ text: null });
    expect(issuesOf(Strict, { title: null })).toMatchObject([{ path: ["title"], code: "type" }]);
  });

  test("can be passed to map", () => {
    expect([Note].map(PartialType).map((Class) => fromJSON(Class, { title: null }).title)).toEqual([null]);
  });
});

test("PickType and OmitType keep the other fields' keys and defaults", () => {
  expect(toJSON(fromJSON(PickType(CreateUser, ["seats"] as const), {}))).toEqual({ seats: 1 });
  const Rest = OmitType(CreateUser, ["bio"] as const);
  expect(toJSON(fromJSON(Rest, { full_name: "Ada" }))).toEqual({ full_name: "Ada", seats: 1 });
  expect(issuesOf(Rest, { full_name: "Ada", bio: "" })).toMatchObject([{ path: ["bio"], code: "unknown_key" }]);
});

test("OmitType accepts a property that exists only in the class's type", () => {
  class Entity extends Paging {
    declare internal: string;
  }
  expect(toJSON(fromJSON(OmitType(Entity, ["internal"]), { pageSize: 2 }))).toEqual({ pageSize: 2 });
});

test("a property with neither @field nor a value needs no mention, and is not read", () => {
  class Internal extends Paging {
    provider?: string;
  }
  for (const Derived of [PartialType(Internal), OmitType(Internal, []), IntersectionType(Internal)]) {
    expect(issuesOf(Derived, { provider: "x" })).toMatchObject([{ code: "unknown_key" }]);
  }
});

describe("IntersectionType", () => {
  test("takes any number of models", () => {
    const data = { full_name: "Ada", seats: 2, pageSize: 5, title: "x" };
    expect(toJSON(fromJSON(IntersectionType(CreateUser, Paging, Note), data))).toEqual(data);
  });

  test.each([
    ["first", () => IntersectionType(PartialType(CreateUser), Paging)],
    ["last", () => IntersectionType(Paging, PartialType(CreateUser))],
  ])("with a PartialType %s accepts null for its fields, and for no others", (_, derive) => {
    expect({ ...fromJSON(derive(), { full_name: null }) }).toEqual({ fullName: null });
    expect(issuesOf(derive(), { pageSize: null })).toMatchObject([{ path: ["pageSize"], code: "type" }]);
  });

  test("has a field once if both models inherit it", () => {
    class ByName extends Paging {
      @field(String) name!: string;
    }
    class ByAge extends Paging {
      @field(Number) age!: number;
    }
    const data = { pageSize: 1, name: "Ada", age: 36 };
    expect(toJSON(fromJSON(IntersectionType(ByName, ByAge), data))).toEqual(data);
  });
});

@serializable
class Computed extends Paging {
  get double() {
    return 2;
  }
}

test.each([
  [() => IntersectionType(Paging, Note, PartialType(Paging)), 'both models have "pageSize"; drop one with OmitType'],
  [() => IntersectionType(), "expected at least one model class"],
  [() => PartialType(class Old {}), "PartialType(Old): the class has no fields"],
  [() => PartialType(Computed), 'list ["double"] in OmitType, or choose the fields with PickType'],
  [() => PartialType(Note, { skipNull: true }), 'unknown option "skipNull"'],
  [() => PickType(Note, ["titel"]), '"titel" is not a field'],
  [() => OmitType(CreateUser, ["full_name"]), '"full_name" is not a field'],
  [() => OmitType(CreateUser, ["seat"]), '"seat" is not a field'],
])("rejects %s", (derive, message) => {
  expect(mistakeIn(derive)).toContain(message);
});

test("Swagger describes each of them, with the source's @ApiProperty", async () => {
  class UpdateUser extends PartialType(OmitType(CreateUser, ["seats"])) {}
  class Search extends IntersectionType(PickType(CreateUser, ["fullName"]), Paging) {}
  @Controller()
  class Routes {
    @Patch() update(@Body() _changes: UpdateUser) {}
    @Post() search(@Body() _search: Search) {}
  }
  @Module({ controllers: [Routes] })
  class Application {}
  const app = await NestFactory.create(Application, { logger: false });
  const name = { type: "string", minLength: 1, description: "As on the passport." };
  expect(createDocument(app, new DocumentBuilder().build()).components.schemas).toEqual({
    UpdateUser: {
      type: "object",
      properties: { full_name: { ...name, nullable: true }, bio: { type: "string", nullable: true } },
      additionalProperties: false,
    },
    Search: {
      type: "object",
      properties: { full_name: name, pageSize: expect.objectContaining({ type: "integer" }) },
      required: ["full_name"],
      additionalProperties: false,
    },
  });
});
