import { afterEach, expect, test, vi } from "vitest";
import { configure, define, field, fromJSON, Model, serializable, stringify, t, toJSON } from "wireclass";
import { Context } from "../../src/runtime/core/context.js";
import { issuesOf, textIssuesOf, writeIssuesOf } from "../support/issues.js";

afterEach(() => {
  vi.restoreAllMocks();
  configure({ compile: true });
});

/** How many arrays and objects the walker opens during an action. */
function walked(action) {
  const enter = vi.spyOn(Context.prototype, "enter");
  action();
  const count = enter.mock.calls.length;
  enter.mockRestore();
  return count;
}

@serializable({ tag: "kind" })
abstract class Pet extends Model {}

@serializable({ tagValue: "dog" })
class Dog extends Pet {
  @field(Date) born!: Date;
}

@serializable({ letterCase: "snake", strict: false })
class Owner extends Model {
  @field(BigInt) ownerId!: bigint;
  @field(String, { aliases: ["nick"] }) fullName!: string;
  @field(t.optional(Number)) age?: number;
  @field([Pet]) pets!: Pet[];
  @field(t.set(String)) roles!: Set<string>;
  @field(t.map(Number, t.record(Boolean))) flags!: Map<number, Record<string, boolean>>;
  @field(t.tuple(Number, t.union(String, Number))) pair!: [number, string | number];
  @field(t.union(t.object({ on: t.literal("a") }), t.object({ on: t.literal("b") }))) choice!:
    | { on: "a" }
    | { on: "b" };
  @field(String, { path: ["home", "city"] }) city!: string;
  @field(t.nullable(() => Owner)) partner: Owner | null = null;
}

const rest = `"pets":[{"kind":"dog","born":"2020-01-01T00:00:00.000Z"}],"roles":["a"],"flags":{"7":{"x":true}},"pair":[1,2],"choice":{"on":"b"},"home":{"city":"Oslo"},"partner":null`;
const exact = `{"owner_id":"1","full_name":"Ada",${rest}}`;

test.each([
  ["exact keys", exact],
  ["64-bit digits", `{"owner_id":9223372036854775807,"full_name":"Ada",${rest}}`],
  ["lenient keys and values", `{"OwnerID":" 1 ","nick":7,"age":"","other":[],${rest}}`],
])("reads %s without the walker", (_, text) => {
  expect(walked(() => Owner.fromJSON(text))).toBe(0);
  configure({ compile: false });
  expect(walked(() => Owner.fromJSON(text))).toBe(9);
});

test("writes data and text without the walker", () => {
  const owner = Owner.fromJSON(exact);
  expect(owner.pets[0]).toBeInstanceOf(Dog);
  expect(walked(() => expect(JSON.stringify(toJSON(owner))).toBe(exact))).toBe(0);
  expect(walked(() => expect(stringify([owner])).toBe(`[${exact}]`))).toBe(0);
});

test("hands the walker only the value that it does not specialise", () => {
  const type = t.object({ list: [t.object({ free: t.unknown() })] });
  expect(walked(() => fromJSON(type, '{"list":[{"free":{}}]}'))).toBe(1);
});

test("runs a hook once on valid input", () => {
  const validate = vi.fn();
  const Checked = define(class {}, { id: { type: BigInt, validate } });
  for (let call = 0; call < 3000; call++) fromJSON(Checked, ' { "id": 9223372036854775807 }');
  expect(validate).toHaveBeenCalledTimes(3000);
});

test("keeps two spellings of one number apart", () => {
  expect(fromJSON([t.decimal()], "[19.9, 19.90]")).toEqual(["19.9", "19.90"]);
  const type = t.tuple(String, String, t.decimal(), BigInt, BigInt);
  const text = '["\\\\", "\\" 1.5 \\"", 1.50, 9007199254740993, 9007199254740992]';
  expect(fromJSON(type, text)).toEqual(["\\", '" 1.5 "', "1.50", 9007199254740993n, 9007199254740992n]);
});

test.each(['"]; throw 1; //', `\${exit()}\``, "\\", "\u2028*/\n", "'"])("takes the key and tag %j as data", (key) => {
  const type = t.object({ [key]: t.literal(key) });
  const text = JSON.stringify({ [key]: key });
  expect(walked(() => expect(stringify(fromJSON(type, text), { type })).toBe(text))).toBe(0);
});

test.each([true, false])("does not read a key that was added to Object.prototype, enumerable: %s", (enumerable) => {
  const type = t.object({ isAdmin: Boolean }, { unknownKeys: "ignore" });
  expect(fromJSON(type, { isAdmin: false })).toEqual({ isAdmin: false });
  Object.defineProperty(Object.prototype, "isAdmin", { value: true, enumerable, configurable: true, writable: true });
  try {
    expect(issuesOf(type, {})[0].code).toBe("missing");
    expect(issuesOf(t.object({ isAdmin: Boolean }), {})[0].code).toBe("missing");
    expect(Object.keys(fromJSON(t.record(Boolean), { a: true }))).toEqual(["a"]);
    expect([...fromJSON(t.map(String, Boolean), { a: true }).keys()]).toEqual(["a"]);
    expect(stringify({ a: true }, { type: t.record(Boolean) })).toBe('{"a":true}');
  } finally {
    delete Object.prototype.isAdmin;
  }
});

test("holds recursive data to the depth limit, and finds a cycle", () => {
  const Link = define(class {}, { next: t.optional(() => Link) });
  const nested = (depth) => `${'{"next":'.repeat(depth - 1)}{}${"}".repeat(depth - 1)}`;
  expect(stringify(fromJSON(Link, nested(512)))).toBe(nested(512));
  expect(textIssuesOf(Link, nested(513))).toMatchObject([{ code: "limit" }]);
  const loop = new Link();
  loop.next = loop;
  expect(writeIssuesOf(loop)).toMatchObject([{ code: "cycle", path: ["next"] }]);
});

test("falls back to the walker where the runtime refuses to compile, and asks once", () => {
  const { accelerator } = globalThis[Symbol.for("wireclass.shared")];
  const refuse = vi.spyOn(globalThis, "Function").mockImplementation(
    class {
      constructor() {
        throw new EvalError("refused");
      }
    },
  );
  const results = [1, 2].map((id) => fromJSON(define(class {}, { id: Number }), { id }).id);
  const asked = refuse.mock.calls.length;
  refuse.mockRestore();
  Object.assign(globalThis[Symbol.for("wireclass.shared")], { accelerator });
  expect([results, asked]).toEqual([[1, 2], 1]);
});

test("a full stack while compiling does not turn generated code off", () => {
  const Item = define(class {}, { id: Number });
  const overflow = vi.spyOn(globalThis, "Function").mockImplementation(
    class {
      constructor() {
        throw new RangeError("Maximum call stack size exceeded");
      }
    },
  );
  const { id } = fromJSON(Item, { id: 1 });
  overflow.mockRestore();
  expect([id, walked(() => fromJSON(Item, { id: 2 }))]).toEqual([1, 0]);
});

test.each([
  ["groups", (index) => ({ groups: [`group ${index}`] })],
  ["maxDepth", (index) => ({ maxDepth: 100 + index })],
])("a set of options still gets generated code after 300 others: %s", (_, optionsFor) => {
  const Item = define(class {}, { id: Number });
  for (let index = 0; index <= 300; index++) fromJSON(Item, { id: 1 }, optionsFor(index));
  expect(walked(() => fromJSON(Item, { id: 1 }, optionsFor(300)))).toBe(0);
});
