// What applications do with Swagger's own decorators. test/nest-matrix checks documents against running servers.
import "reflect-metadata";
import { Body, Controller, Get, Module, Post, Query, UsePipes } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  ApiBody,
  ApiExtraModels,
  ApiNotFoundResponse,
  ApiOkResponse,
  ApiProperty,
  ApiSchema,
  DocumentBuilder,
  getSchemaPath,
} from "@nestjs/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { field, serializable, t } from "wireclass";
import { RespondWith, WireclassPipe } from "wireclass/nest";
import { createDocument } from "wireclass/swagger";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemaIn = (part) => part.content["application/json"].schema;

/** The document of some controllers, once a validator has passed it. */
async function documentOf(controllers, builder = new DocumentBuilder(), options?) {
  @Module({ controllers })
  class AppModule {}
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  const document = JSON.parse(JSON.stringify(createDocument(app, builder.build(), options)));
  await app.close();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  return document;
}

async function schemasOf(...extraModels) {
  return (await documentOf([], undefined, { extraModels })).components.schemas;
}

@serializable({ letterCase: "snake" })
class User {
  @field(String, { example: "Ada" }) fullName!: string;
  @field(String, { exclude: "output" }) password!: string;
}

@serializable
class Problem {
  @field(String) reason!: string;
}

test("getSchemaPath leads to the schema of the direction in which it is used", async () => {
  const page = { type: "object", properties: { items: { type: "array", items: { $ref: getSchemaPath(User) } } } };
  @Controller()
  @ApiExtraModels(User)
  class Pages {
    @Post() @ApiBody({ schema: page }) @ApiOkResponse({ schema: page }) save() {}
  }
  const { paths, components } = await documentOf([Pages]);
  expect(schemaIn(paths["/"].post.requestBody).properties.items.items).toEqual(ref("UserInput"));
  expect(schemaIn(paths["/"].post.responses[200]).properties.items.items).toEqual(ref("User"));
  expect(components.schemas.User.properties).toEqual({ full_name: { type: "string", example: "Ada" } });
});

test("an inherited handler is described under each controller's own pipe", async () => {
  @Controller("base")
  class Base {
    @Post() create(@Body() _user: User) {}
  }
  @Controller("strict")
  class Strict extends Base {}
  @Controller("open")
  @UsePipes(new WireclassPipe({ unknownKeys: "ignore" }))
  class Open extends Base {}
  const { paths, components } = await documentOf([Strict, Open]);
  const others = ["/strict", "/open"].map((path) => {
    const name = schemaIn(paths[path].post.requestBody).$ref.split("/").at(-1);
    return components.schemas[name].additionalProperties;
  });
  expect(others).toEqual([false, undefined]);
});

test("@ApiSchema names a component, and two classes of one name get one each", async () => {
  const make = (key) => {
    @ApiSchema({ name: "Item", description: `With ${key}.` })
    @serializable
    class ItemDto {
      @field(String, { name: key }) value!: string;
    }
    return ItemDto;
  };
  @Controller()
  class Items {
    @Get() @RespondWith(t.tuple(make("a"), make("b"))) find() {}
  }
  expect((await documentOf([Items])).components.schemas).toMatchObject({
    Item: { description: "With a.", required: ["a"] },
    Item2: { description: "With b.", required: ["b"] },
  });
});

test("@ApiProperty adds what the field does not say, and cannot contradict it", async () => {
  @serializable
  class Order {
    @ApiProperty({ multipleOf: 5, minimum: 0, default: 9, deprecated: true, example: 10 })
    @field(t.integer({ min: 5 }), { example: 15 })
    count: number = 5;
    @ApiProperty({ type: "object", additionalProperties: { type: "string" } }) @field(t.unknown()) extra: unknown;
    @ApiProperty({ maxLength: 3, uniqueItems: true }) @field([String]) tags!: string[];
  }
  expect((await schemasOf(Order)).Order.properties).toEqual({
    count: { type: "integer", minimum: 5, multipleOf: 5, default: 5, deprecated: true, example: 10 },
    extra: { type: "object", additionalProperties: { type: "string" } },
    tags: { type: "array", items: { type: "string" }, uniqueItems: true },
  });
});

test("enumName makes one component of an enum, shared with classes that are no models", async () => {
  const named = { enum: ["a", "b"], enumName: "Grade" };
  const grade = t.enum(["a", "b"]);
  @serializable
  class Report {
    @ApiProperty(named) @field(grade) best!: string;
    @ApiProperty({ ...named, isArray: true }) @field([grade]) all!: string[];
    @ApiProperty(named) @field(t.nullable(grade)) last!: string | null;
  }
  class OldReport {
    @ApiProperty(named) best!: string;
  }
  const schemas = await schemasOf(Report, OldReport);
  expect(Object.keys(schemas).sort()).toEqual(["Grade", "OldReport", "Report"]);
  expect(schemas.Grade).toEqual({ type: "string", enum: ["a", "b"] });
  expect(schemas.Report.properties).toMatchObject({
    best: ref("Grade"),
    all: { items: ref("Grade") },
    last: { anyOf: [ref("Grade"), { nullable: true }] },
  });
});

test("of what Swagger's compiler plugin records, comments are kept and guesses are not", async () => {
  @serializable
  class Login {
    @field(String) role!: string;
    @field(String, { exclude: "output" }) key: string = "hush";
    static _OPENAPI_METADATA_FACTORY() {
      return {
        role: { required: true, enum: { Admin: "admin" }, description: "From a comment." },
        key: { required: true, type: () => String, default: "hush" },
      };
    }
  }
  @Controller()
  class Logins {
    @Post() create(@Body() _login: Login) {}
  }
  expect((await documentOf([Logins])).components.schemas.Login.properties).toEqual({
    role: { type: "string", description: "From a comment." },
    key: { type: "string", writeOnly: true },
  });
});

test("a query's parameters go by wire keys, through flatten and path", async () => {
  @serializable({ letterCase: "snake" })
  class Paging {
    @field(t.integer()) pageSize!: number;
  }
  @serializable
  class Search {
    @field(Paging, { flatten: true }) paging!: Paging;
    @field(t.optional(String), { path: ["owner", "login"] }) owner?: string;
    @field(t.optional(Boolean), { groups: ["staff"] }) deleted?: boolean;
  }
  @Controller()
  class Searches {
    @Get() find(@Query() _search: Search) {}
  }
  expect((await documentOf([Searches])).paths["/"].get.parameters).toEqual([
    { in: "query", name: "page_size", required: true, schema: { type: "integer" } },
    { in: "query", name: "owner[login]", required: false, schema: { type: "string" } },
  ]);
});

test("a body class that has fields and is no model is a DefinitionError before any request", async () => {
  class Unmarked {
    @field(String) name!: string;
  }
  @Controller()
  class Things {
    @Post() create(@Body() _body: Unmarked) {}
  }
  await expect(documentOf([Things])).rejects.toThrow("Unmarked is not a model; mark it @serializable");
});

// Last, since Swagger keeps a global response for all later documents.
test("a model may be named for a whole controller, or for the whole application", async () => {
  @Controller()
  @ApiNotFoundResponse({ type: Problem })
  class Users {
    @Get() @RespondWith(User) find() {}
  }
  const builder = new DocumentBuilder().addGlobalResponse({ status: 500, description: "Failed.", type: Problem });
  const { paths, components } = await documentOf([Users], builder);
  expect(Object.values(paths["/"].get.responses).map(schemaIn)).toEqual([ref("User"), ref("Problem"), ref("Problem")]);
  expect(components.schemas.Problem.required).toEqual(["reason"]);
});
