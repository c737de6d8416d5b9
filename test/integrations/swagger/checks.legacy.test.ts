import "reflect-metadata";
import { Body, Controller, Get, Module, Post, Query } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ApiProperty, DocumentBuilder } from "@nestjs/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import { describe, expect, test } from "vitest";
import { field, serializable, t } from "wireclass";
import { RespondWith } from "wireclass/nest";
import { createDocument } from "wireclass/swagger";

enum Access {
  Read = 1,
  Write = 4,
}

@serializable
class Line {
  @field(String) sku!: string;
}

@serializable({ nulls: "keep", rules: [{ fields: ["price"], validate: () => true }] })
class Order {
  @field(t.number({ exclusiveMin: 0, exclusiveMax: 100, multipleOf: 0.5 })) price!: number;
  @field(t.array(String, { unique: true })) tags!: string[];
  @field(t.isoDate()) day!: string;
  @field(t.isoDateTime()) at!: string;
  @field(t.decimal({ min: "0", scale: 2 })) total!: string;
  @field(t.bigint({ min: 1n })) serial!: bigint;
  @field(t.date({ min: new Date(0) })) paidAt!: Date;
  @field(t.string({ newlines: "lf", maxLength: 9 })) text!: string;
  @ApiProperty({ pattern: "^[A-Z]{2}$" }) @field(t.check(String, (code) => /^[A-Z]{2}$/.test(code))) country!: string;
  @field(t.check(Line, () => true)) line!: Line;
  @field(t.enum(Access, { flags: true })) access!: Access;
  @field(t.integer(), { strict: false }) count!: number;
  @field(t.optional(String)) note?: string;
  @field(t.object({ id: Number }, { unknownKeys: "keep" })) extra!: { id: number };
  @field(String, { encoder: (digits) => digits.slice(-4) }) card!: string;
}

@serializable({ nulls: "keep" })
class Filter {
  @field(t.optional(t.isoDate())) day?: string;
  @field(t.check(t.integer({ exclusiveMin: 0 }), () => true)) page!: number;
}

@Controller()
class Routes {
  @Post() @RespondWith(Order, { strict: false }) create(@Body() _order: Order) {}
  @Get() list(@Query() _filter: Filter) {}
}

@Module({ controllers: [Routes] })
class Application {}

const app = await NestFactory.create(Application, { logger: false });

describe.each(["3.0.0", "3.1.0"])("OpenAPI %s", (openapi) => {
  const isOld = openapi === "3.0.0";
  const document = createDocument(app, { ...new DocumentBuilder().build(), openapi });
  const { Order: output, OrderInput: input } = document.components.schemas;

  test("the document is valid", async () => {
    expect(await new Validator().validate(JSON.parse(JSON.stringify(document)))).toEqual({ valid: true });
  });

  test.each([
    [
      "price",
      isOld
        ? { minimum: 0, exclusiveMinimum: true, maximum: 100, exclusiveMaximum: true }
        : { exclusiveMinimum: 0, exclusiveMaximum: 100 },
    ],
    ["price", { multipleOf: 0.5 }],
    ["tags", { uniqueItems: true }],
    ["day", { type: "string", format: "date" }],
    ["at", { type: "string", format: "date-time" }],
    ["paidAt", { type: "string", format: "date-time" }],
    ["access", { type: "integer", enum: [0, 1, 4, 5] }],
    ["text", { maxLength: 9 }],
    ["country", { type: "string", pattern: "^[A-Z]{2}$" }],
    ["line", { $ref: "#/components/schemas/Line" }],
    ["note", isOld ? { type: "string", nullable: true } : { type: ["string", "null"] }],
  ])("%s has its keywords in the request and in the response", (key, keywords) => {
    for (const { properties } of [input, output]) expect(properties[key]).toMatchObject(keywords);
  });

  test("the option strict of @RespondWith does not loosen the response's schema", () => {
    expect(output.properties.count).toMatchObject({ type: "integer" });
    expect(output.additionalProperties).toBe(false);
  });

  test("a request may have the keys that an object keeps", () => {
    expect(input.properties.extra.additionalProperties).not.toBe(false);
  });

  test("a field with an encoder has a type only in the request", () => {
    expect([input.properties.card, output.properties.card]).toEqual([{ type: "string" }, {}]);
  });

  test("a query has the new types too", () => {
    const [day, page] = document.paths["/"].get.parameters;
    expect(day).toMatchObject({ name: "day", required: false, schema: { format: "date" } });
    expect(page).toMatchObject({ name: "page", required: true, schema: { type: "integer" } });
  });

  test("a bigint or a decimal has its bounds where a request sends it as a number", () => {
    expect(input.properties.serial.anyOf).toContainEqual({ type: "integer", minimum: 1 });
    expect(input.properties.total.anyOf).toContainEqual({ type: "number", minimum: 0 });
    expect([output.properties.serial.type, output.properties.total.type]).toEqual(["string", "string"]);
  });
});
