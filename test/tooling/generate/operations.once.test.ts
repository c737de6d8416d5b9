import { describe, expect, test } from "vitest";
import { fromJSON, stringify } from "wireclass";
import { fromForm, toSearchParams, tryFromForm } from "wireclass/form";
import { run, temporaryFolder } from "../cli/run.js";
import { fieldsOf, generatedFrom, headingsOf, load, refusals } from "./modules.js";

const file = temporaryFolder();
const text = { type: "string" };
const integer = { type: "integer" };
const list = (items, more = {}) => ({ type: "array", items, ...more });
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const ref = (name, table = "schemas") => ({ $ref: `#/components/${table}/${name}` });
const content = (schema, type = "application/json", more = {}) => ({ content: { [type]: { schema, ...more } } });
const query = (name, schema, more = {}) => ({ name, in: "query", schema, ...more });

const documentOf = (paths, components = {}) => ({ openapi: "3.0.3", paths, components });
const api = (paths, components = {}, ...flags) =>
  generatedFrom("openapi", documentOf(paths, components), "--operations", ...flags);
const namesOf = (source) => Object.keys(load(source)).sort();
const messagesOf = (losses) => losses.map((line) => line.replace(/^\S+: /, ""));

/** The models of one operation, whose id is `run`. */
async function operation(parts, components = {}, ...flags) {
  const { source, losses } = await api({ "/run": { post: { operationId: "run", ...parts } } }, components, ...flags);
  return { ...load(source), source, warnings: messagesOf(losses) };
}

const Issue = object({ id: integer, title: text }, { required: ["id"] });
const PATHS = {
  "/repos/{repo_name}/issues": {
    parameters: [ref("repo", "parameters"), query("page", text)],
    post: {
      operationId: "createIssue",
      parameters: [query("page", integer)],
      requestBody: content(object({ title: text, labels: list(object({ name: text })) }, { required: ["title"] })),
      responses: {
        201: content(ref("Issue")),
        202: content(object({ queued: { type: "boolean" } })),
        204: { description: "Nothing" },
        404: content(ref("Problem")),
        422: content(object({ field: text })),
        503: ref("unavailable", "responses"),
      },
    },
    get: { operationId: "issues/list-for-repo", responses: { 200: content(list(ref("Issue"))) } },
  },
  "/users/{id}/avatar.json": { get: { responses: { default: content(object({ url: { ...text, format: "uri" } })) } } },
};
const COMPONENTS = {
  schemas: { Issue, Problem: object({ message: text }), Unused: text },
  parameters: { repo: { name: "repo_name", in: "path", required: true, schema: text, description: "Its name." } },
  responses: { unavailable: content(object({ retry: integer })) },
};

describe("an operation's models", () => {
  test("are named from its id, and --only keeps just those and what they need", async () => {
    const { source, losses } = await api(PATHS, COMPONENTS, "--only", "createIssue");
    expect(headingsOf(source).map((heading) => heading.split(" ")[1])).toEqual([
      "CreateIssueParams",
      "CreateIssueQuery",
      "CreateIssueBodyLabel",
      "CreateIssueBody",
      "Issue",
      "CreateIssueResponse",
      "CreateIssueResponse202",
      "Problem",
      "CreateIssueResponse422",
      "UnavailableResponse",
    ]);
    expect(losses).toEqual([]);
  });

  test("read its parameters, its body and its responses", async () => {
    const { source } = await api(PATHS, COMPONENTS);
    const models = load(source);
    expect(fromForm(models.CreateIssueParams, { repo_name: "a" }).repoName).toBe("a");
    expect(refusals(models.CreateIssueBody, { labels: [{ name: 1 }] })).toEqual(["title", "labels.0.name"]);
    expect(models.CreateIssueResponse).toBe(models.Issue);
    expect(fromJSON(models.IssuesListForRepoResponse, '[{"id":1}]')[0]).toBeInstanceOf(models.Issue);
    expect(source).toContain("/** The path parameters of `POST /repos/{repo_name}/issues`. */");
    expect(source).toContain("  /** Its name. */\n  @field(String) repoName!: string;");
  });

  test("have the parameters of its path, unless it declares them again", async () => {
    const models = load((await api(PATHS, COMPONENTS)).source);
    expect(
      [models.CreateIssueQuery, models.IssuesListForRepoQuery].map((Query) => fromForm(Query, "page=2").page),
    ).toEqual([2, "2"]);
  });

  test.each(["GetUsersByIdAvatarJson", "GET /users/{id}/avatar.json"])(
    "are named from its method and path if it has no id, and --only takes %j",
    async (name) => {
      expect(namesOf((await api(PATHS, COMPONENTS, "--only", name)).source)).toEqual([
        "GetUsersByIdAvatarJsonResponse",
      ]);
    },
  );

  test("leave the components as they are without the flag", async () => {
    const schemas = {
      Cat: object({ kind: text, lives: integer }),
      Dog: object({ kind: text }),
      Base: object({ kind: text }, { discriminator: { propertyName: "kind" } }),
      Fish: { allOf: [ref("Base")] },
    };
    const paths = {
      "/pets": {
        post: {
          requestBody: content({ allOf: [ref("Base"), object({ note: text })] }),
          responses: { 200: content({ oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind" } }) },
        },
      },
    };
    const { source } = await api(paths, { schemas });
    const without = await generatedFrom("openapi", documentOf(paths, { schemas }));
    expect(source.startsWith(without.source)).toBe(true);
    const { PostPetsResponse } = load(source);
    expect(
      [{ kind: "Cat", lives: "9" }, { kind: "Dog", lives: "9" }, { lives: 9 }].map((pet) =>
        refusals(PostPetsResponse, pet),
      ),
    ).toEqual([["lives"], [], []]);
  });

  test("do not take `default` for the usual response beside a success", async () => {
    const { source } = await operation({ responses: { 204: {}, default: content(object({ error: text })) } });
    expect(namesOf(source)).toEqual(["RunResponseDefault"]);
  });

  test("name the members of a union, and keep a null", async () => {
    const { source, RunResponse } = await operation(
      {
        requestBody: content({ anyOf: [object({ a: text }, { required: ["a"] }), list(object({ b: text }))] }),
        responses: { 200: content({ allOf: [ref("Issue")], nullable: true }) },
      },
      { schemas: { Issue } },
    );
    expect(namesOf(source)).toEqual(["Issue", "RunBody", "RunBodyOption1", "RunBodyOption2Item", "RunResponse"]);
    expect(fromJSON(RunResponse, "null")).toBe(null);
  });

  test("use a component that has the name already, and say so if the name means something else", async () => {
    const { source, warnings } = await operation(
      { requestBody: content(object({ a: text })), responses: { 200: content(ref("RunResponse")) } },
      { schemas: { RunBody: text, RunResponse: Issue } },
    );
    expect(namesOf(source)).toEqual(["RunBody", "RunBody2", "RunResponse"]);
    expect(warnings).toEqual(["POST /run: the name RunBody is taken, so it is RunBody2"]);
  });

  test("are written for webhooks too", async () => {
    const webhooks = {
      issueOpened: { post: { requestBody: content(Issue) } },
      issueClosed: { post: { operationId: "onClose", requestBody: content(object({ reason: text })) } },
    };
    const { source } = await generatedFrom("openapi", { openapi: "3.1.0", webhooks }, "--operations");
    expect(namesOf(source)).toEqual(["OnCloseBody", "PostIssueOpenedBody"]);
    expect(refusals(load(source).PostIssueOpenedBody, { title: "x" })).toEqual(["id"]);
  });

  test("are found in other files", async () => {
    file(
      "ops/get.yaml",
      "operationId: getPet\nparameters: [{ $ref: '../parts.yaml#/limit' }]\nresponses: { 200: { $ref: '../parts.yaml#/ok' } }",
    );
    file(
      "parts.yaml",
      "limit: { name: limit, in: query, schema: { type: integer } }\nok: { content: { application/json: { schema: { $ref: pet.yaml } } } }",
    );
    file("pet.yaml", "properties: { name: { type: string } }");
    file("item.yaml", "get: { $ref: ops/get.yaml }");
    const root = file("api.json", JSON.stringify(documentOf({ "/pet": { $ref: "item.yaml" } })));
    const { stdout, stderr } = await run(["generate", root, "--from", "openapi", "--operations"]);
    expect([namesOf(stdout), stderr]).toEqual([["GetPetQuery", "GetPetResponse", "Pet"], ""]);
  });

  test.each([
    [{ requestBody: content(text, "text/plain") }, "a request body is text/plain, so it has no model"],
    [{ responses: { 200: { content: { "application/json": {} } } } }, "a response has no schema, so it has no model"],
    [
      { parameters: [{ name: "X-Id", in: "header", schema: text }] },
      'the header parameter "X-Id" is left out; only path and query parameters get a model',
    ],
    [{ callbacks: { onDone: {} } }, 'the callback "onDone" has no models'],
    [{ parameters: [{ schema: text }] }, 'a parameter needs "name" and "in", so this one is left out'],
    [
      { parameters: [ref("lost", "parameters")] },
      'the "$ref" "#/components/parameters/lost" points to nothing, so that part has no model',
    ],
    [
      { requestBody: { $ref: "#/paths/~1run/post/requestBody" } },
      'the "$ref" "#/paths/~1run/post/requestBody" points to itself, so that part has no model',
    ],
  ])("leave out %j with a warning", async (parts, warning) => {
    expect((await operation(parts)).warnings).toEqual([`POST /run: ${warning}`]);
  });

  test("prefer JSON among several media types", async () => {
    const offered = { "text/csv": { schema: text }, "application/vnd.api+json; charset=utf-8": { schema: integer } };
    const { RunResponse, warnings } = await operation({ responses: { 200: { content: offered } } });
    expect([fromJSON(RunResponse, "1"), warnings]).toEqual([1, []]);
  });
});

describe("mistakes", () => {
  test.each([
    ["createIsue", "Did you mean createIssue or Issue?"],
    ["issues/create", "Did you mean createIssue or Issue?"],
    ["listIssuesForRepo", "Did you mean issues/list-for-repo?"],
    [
      "zebra",
      "Choose from createIssue, issues/list-for-repo, GetUsersByIdAvatarJson, Issue, Problem, Unused or UnavailableResponse.",
    ],
  ])("--only %s suggests what there is", async (name, advice) => {
    const args = ["generate", "-", "--from", "openapi", "--operations", "--only", name];
    const { code, stdout, stderr } = await run(args, JSON.stringify(documentOf(PATHS, COMPONENTS)));
    expect([code, stdout, stderr.split("\n")[0]]).toEqual([
      2,
      "",
      `wireclass: --only: there is nothing named "${name}". ${advice}`,
    ]);
  });

  test("an operation id without --operations points to the flag", async () => {
    await expect(generatedFrom("openapi", documentOf(PATHS, COMPONENTS), "--only", "createIssue")).rejects.toThrow(
      "To select operations, add --operations.",
    );
  });

  test("--operations needs OpenAPI, and something to generate", async () => {
    await expect(generatedFrom("schema", text, "--operations")).rejects.toThrow("--operations needs --from openapi");
    await expect(api({})).rejects.toThrow("<stdin> has no component schemas and no operations");
  });
});

describe("a query", () => {
  const point = object({ x: integer, y: integer });

  test.each([
    [list(integer), {}, "a=1&a=2", { a: [1, 2] }],
    [list(integer), { explode: false }, "a=1,2", { a: [1, 2] }],
    [ref("Ids"), { explode: false }, "a=1,2", { a: [1, 2] }],
    [{ type: "array" }, { explode: false }, "a=x,y", { a: ["x", "y"] }],
    [list(text), { style: "spaceDelimited" }, "a=x+y", { a: ["x", "y"] }],
    [list(text), { style: "pipeDelimited" }, "a=x|y", { a: ["x", "y"] }],
    [list(text), { style: "pipeDelimited", explode: true }, "a=x&a=y", { a: ["x", "y"] }],
    [list(text), { name: "a[]" }, "a[]=x&a[]=y", { a: ["x", "y"] }],
    [point, { style: "deepObject", explode: true }, "a[x]=1&a[y]=2", { a: { x: 1, y: 2 } }],
    [{ additionalProperties: integer, minProperties: 1 }, { style: "deepObject" }, "a[k]=1", { a: { k: 1 } }],
    [{ anyOf: [point, integer] }, { style: "deepObject" }, "a=5", { a: 5 }],
    [point, {}, "x=1&y=2", { x: 1, y: 2 }],
    [{ additionalProperties: integer }, {}, "k=1", { a: { k: 1 } }],
    [undefined, content(point), 'a={"x":1}', { a: { x: 1 } }],
    [{ oneOf: [text, list(text)] }, {}, "a=x", { a: ["x"] }],
    [{ oneOf: [integer, text] }, {}, "a=5", { a: "5" }],
    [undefined, {}, "a=5", { a: "5" }],
    [{ type: "boolean" }, {}, "a=false", { a: false }],
    [{ ...text, format: "date" }, {}, "a=2024-06-01", { a: new Date("2024-06-01") }],
    [{ ...text, readOnly: true }, {}, "a=x", { a: "x" }],
  ])("with %j and %j reads and writes %s", async (schema, more, wire, values) => {
    const parts = { parameters: [query("a", schema, more)] };
    const { RunQuery, warnings } = await operation(parts, { schemas: { Ids: list(integer) } });
    const read = fromForm(RunQuery, wire);
    expect(read).toMatchObject(values);
    expect([decodeURIComponent(`${toSearchParams(read)}`), warnings]).toEqual([wire, []]);
  });

  test("checks a list that is sent as one value", async () => {
    const schema = list({ ...integer, minimum: 1 }, { minItems: 2, maxItems: 3, uniqueItems: true });
    const { RunQuery } = await operation({ parameters: [query("a", schema, { explode: false, required: true })] });
    const ruleFor = (wire) => tryFromForm(RunQuery, wire).error?.issues.map(({ rule, code }) => rule ?? code);
    expect(["a=1,2", "a=1", "a=1,2,3,4", "a=1,1", "a=0,1", ""].map(ruleFor)).toEqual([
      undefined,
      ["minItems"],
      ["maxItems"],
      ["unique"],
      ["min"],
      ["missing"],
    ]);
  });

  test.each([
    [point, { explode: false }, '"a" is kept as a string, because no type reads its value in the style "form"'],
    [list(point), {}, '"a" is read from names with brackets, because no type reads its value in the style "form"'],
    [
      { ...point, required: ["x"] },
      {},
      'the keys of "a" are read one by one, so the rules for the whole object are not checked',
    ],
    [
      integer,
      { in: "path", style: "matrix" },
      '"a" is kept as a string, because no type reads its value in the style "matrix"',
    ],
    [
      object({ b: list(text) }),
      { style: "deepObject" },
      'toSearchParams repeats the name for a list in "a", but the server may need [0], [1]',
    ],
  ])("with %j and %j has a warning", async (schema, more, warning) => {
    expect((await operation({ parameters: [query("a", schema, more)] })).warnings).toEqual([warning]);
  });

  test.each([
    [[], "per_page=30"],
    [["--no-defaults"], ""],
  ])("with %j sends %j for a default", async (flags, wire) => {
    const { RunQuery } = await operation(
      { parameters: [query("per_page", { ...integer, default: 30 })] },
      {},
      ...flags,
    );
    expect(`${toSearchParams(new RunQuery())}`).toBe(wire);
  });
});

test("path parameters are required, and a list in one has commas", async () => {
  const parameters = [{ name: "ids", in: "path", schema: list(integer) }];
  const { RunParams } = await operation({ parameters });
  expect([fromForm(RunParams, { ids: "1,2" }).ids, tryFromForm(RunParams, {}).ok]).toEqual([[1, 2], false]);
});

describe("a form body", () => {
  const FORM = "application/x-www-form-urlencoded";
  const Order = object({
    tags: list(text),
    lines: list(object({ price: text, quantity: integer })),
    meta: object({ a: integer }),
  });
  const encoding = {
    tags: { explode: false },
    lines: { style: "deepObject", explode: true },
    meta: { contentType: "application/json" },
  };
  const wire = 'tags=a,b&lines[0][price]=p&lines[0][quantity]=2&meta={"a":1}';

  test.each([
    ["inline", Order],
    ["a component", ref("Order")],
    ["a component's subclass", { allOf: [ref("Order"), object({ note: text })] }],
    ["a member of a union", { anyOf: [ref("Order"), object({ id: text }, { required: ["id"] })] }],
  ])("that is %s follows its encoding, and JSON does not", async (_, schema) => {
    const models = await operation({ requestBody: content(schema, FORM, { encoding }) }, { schemas: { Order } });
    const body = fromForm(models.RunBody, wire);
    expect(body).toMatchObject({ tags: ["a", "b"], lines: [{ price: "p", quantity: 2 }], meta: { a: 1 } });
    expect(decodeURIComponent(`${toSearchParams(body)}`)).toBe(wire);
    expect(stringify(models.Order.fromJSON('{"tags":["a"]}'))).toBe('{"tags":["a"]}');
  });

  test("of several parts has files, and JSON for its objects", async () => {
    const binary = { ...text, format: "binary" };
    const schema = object(
      { scan: binary, more: list(binary), meta: object({ a: integer }), count: integer },
      { required: ["scan"] },
    );
    const { RunBody, source, warnings } = await operation(
      { requestBody: content(schema, "multipart/form-data") },
      { schemas: { File: text } },
    );
    const form = new FormData();
    for (const name of ["scan", "more"]) form.append(name, new File(["x"], `${name}.txt`));
    form.append("meta", '{"a":1}');
    form.append("count", "2");
    expect(fromForm(RunBody, form)).toMatchObject({
      scan: { name: "scan.txt" },
      more: [{ name: "more.txt" }],
      meta: { a: 1 },
      count: 2,
    });
    expect(fieldsOf(source)).toContain('@field(t.file(), { exclude: "output" }) scan!: globalThis.File;');
    expect(warnings).toEqual([]);
  });

  test("with no keys is left out of a GET", async () => {
    const requestBody = content(object({}, { additionalProperties: false }), FORM);
    const { source } = await api({ "/a": { get: { requestBody }, post: { requestBody } } });
    expect(namesOf(source)).toEqual(["PostABody"]);
  });
});
