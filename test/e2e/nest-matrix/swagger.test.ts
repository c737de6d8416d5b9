import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { checkerOf, send } from "./support/client.js";
import { PLATFORMS } from "./support/platforms.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { "application/json": { schema } } });
const ada = { full_name: "Ada", password: "long enough" };
const section = { kind: "section", blocks: [{ kind: "section", blocks: [{ kind: "text", text: "a" }] }] };

/** A method, a path in the document, a real path, bodies that are read, and bodies that are refused. */
const EXCHANGES = [
  [
    "post",
    "/users",
    "/users",
    [
      ada,
      { ...ada, role: "admin", home: { post_code: "N1" }, born_at: "1815-12-10T00:00:00Z" },
      { ...ada, home: null },
    ],
    [{ full_name: "Ada" }, { ...ada, home: { post_code: "" } }, { ...ada, role: "root" }, { ...ada, fullName: "Ada" }],
  ],
  [
    "patch",
    "/users/{id}",
    "/users/7",
    [{}, { full_name: "Grace" }],
    [{ full_name: null }, { password: "long enough" }],
  ],
  ["post", "/users/batch", "/users/batch", [{ users: [ada] }], [{}, { users: [{}] }]],
  ["post", "/blocks", "/blocks", [section], [{ kind: "section", blocks: [{ kind: "text" }] }, { kind: "image" }]],
  ["get", "/users", "/users?ids=1", [undefined], []],
  ["get", "/users/{id}", "/users/2", [undefined], []],
  ["get", "/page", "/page", [undefined], []],
] as const;

describe.each(PLATFORMS)("$name", ({ name, version }) => {
  const { plain } = inject("servers")[name];
  const documentOf = async (kind) => (await send(`${plain}/inspect/${kind}`)).body;

  describe.each(["3.0", "3.1"])("the OpenAPI %s document", (openapi) => {
    let document: any;
    let schemas: any;
    beforeAll(async () => {
      document = await documentOf(openapi);
      schemas = document.components.schemas;
    });

    test("is valid, and has one component for each distinct schema", async () => {
      expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
      const names =
        "Address AddressLenientInput Awkward Block Legacy NestPartial Page Paragraph Section Survey UpdateUser User " +
        "UserInput UserStaffWithoutHome";
      expect(Object.keys(schemas).sort()).toEqual(names.split(" "));
    });

    test.each(EXCHANGES)("agrees with the server on %s %s", async (method, path, url, valid, invalid) => {
      const checker = checkerOf(document);
      for (const body of [...valid, ...invalid]) {
        const isValid = (valid as readonly unknown[]).includes(body);
        const answer = await send(plain + url, body, method.toUpperCase());
        expect(answer.status < 300, answer.text).toBe(isValid);
        if (body) expect(checker.request(method, path, body), JSON.stringify(body)).toBe(isValid);
        if (isValid) expect(checker.response(method, path, answer.status, answer.body), answer.text).toBe(true);
      }
    });

    test("leaves out of a request what is not read, and out of a response what is not written", () => {
      expect(Object.keys(schemas.UserInput.properties)).toEqual(["full_name", "role", "home", "born_at", "password"]);
      expect(Object.keys(schemas.User.properties)).toEqual(["id", "full_name", "role", "home", "born_at"]);
      expect(Object.keys(schemas.UserStaffWithoutHome.properties)).toEqual([
        "id",
        "full_name",
        "role",
        "born_at",
        "note",
      ]);
      expect(schemas.Page.properties.users.items).toEqual(ref("User"));
      expect(document.paths["/users"].post).toMatchObject({
        requestBody: { description: "The new user.", required: true, ...json(ref("UserInput")) },
        responses: { 201: json(ref("User")) },
      });
      expect(document.paths["/users/{id}"].get.responses).toEqual({
        200: { description: "The user.", ...json(ref("User")) },
      });
    });

    test("takes notes from @ApiProperty, in a derived model too, and facts from the field", () => {
      const example = openapi === "3.0" ? { example: "Ada" } : { examples: ["Ada"] };
      const fullName = { type: "string", maxLength: 20, description: "As on the passport.", ...example };
      expect(schemas.UserInput.properties.full_name).toEqual(fullName);
      expect(schemas.UpdateUser.properties.full_name).toEqual(fullName);
      expect(schemas.UserInput.required).toEqual(["full_name", "password"]);
      expect(schemas.UserInput.properties.role).toEqual({
        type: "string",
        enum: ["member", "admin"],
        default: "member",
        description: "What the user may do.",
      });
      expect(JSON.stringify(document).includes('"nullable"')).toBe(openapi === "3.0");
    });

    test("has a discriminator for a tag", () => {
      expect(schemas.Block).toEqual({
        oneOf: [ref("Paragraph"), ref("Section")],
        discriminator: { propertyName: "kind", mapping: { text: ref("Paragraph").$ref, section: ref("Section").$ref } },
      });
    });

    test("has one parameter for each field of a query model", () => {
      const list = (type) => ({ type: "array", items: { type }, default: [] });
      const query = { in: "query", required: false };
      const pageSize = { type: "integer", minimum: 1, maximum: 100, default: 20 };
      expect(document.paths["/users"].get.parameters).toEqual([
        { ...query, name: "page_size", description: "How many to list.", schema: pageSize },
        { ...query, name: "ids", schema: list("number") },
        { ...query, name: "tag", description: "Any of these.", schema: list("string") },
        { ...query, name: "near", style: "deepObject", explode: true, schema: ref("AddressLenientInput") },
      ]);
      expect(document.paths["/count"].get.parameters).toEqual([{ ...query, name: "n", schema: { type: "number" } }]);
      expect(document.paths["/users/{id}"].get.parameters).toEqual([
        { in: "path", name: "id", required: true, schema: { type: "integer", minimum: 1 } },
      ]);
    });

    test("keeps what Swagger says of other classes and parameters", () => {
      expect(schemas.Legacy).toEqual({
        type: "object",
        properties: { count: { type: "number" } },
        required: ["count"],
      });
      expect(document.paths["/users/{id}"].patch.parameters).toEqual([
        { in: "path", name: "id", required: true, schema: { type: "string" } },
      ]);
    });
  });

  test("createDocument leaves no trace in what Swagger makes afterwards", async () => {
    await documentOf("3.0");
    const { paths } = await documentOf("unwrapped");
    expect(paths["/blocks"].post.responses).toEqual({ 201: { description: "" } });
    expect(JSON.stringify(paths)).not.toContain("draft:");
  });

  if (version >= 12) {
    test.each(["unwrapped", "3.0", "3.1"])(
      "a Standard Schema with nested models is true in the %s document",
      async (kind) => {
        const document = await documentOf(kind);
        expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
        const { request } = checkerOf(document);
        const bodies = ["N1", ""].map((code) => ({ ...ada, home: { post_code: code } }));
        expect(bodies.map((body) => request("post", "/standard/user", body))).toEqual([true, false]);
        expect([section, { ...section, blocks: [1] }].map((body) => request("post", "/standard/block", body))).toEqual([
          true,
          false,
        ]);
        expect((await send(`${plain}/standard/user`, bodies[0])).body).toEqual({ isUser: true });
        expect((await send(`${plain}/standard/user`, bodies[1])).status).toBe(400);
      },
    );
  }
});
