import { describe, expect, test } from "vitest";
import { define, fromJSON, fromPlain, fromTrusted, t, toJSON, tryFromJSON } from "wireclass";
import { issuesOf } from "../../support/issues.js";

const open = (fields) => t.object(fields, { unknownKeys: "ignore" });

describe("where no member fits exactly", () => {
  const Wait = open({ id: String, wait: t.optional(Number) });
  const Review = open({ id: String, reviewers: t.optional([String]) });

  test("the member that uses the most keys wins", () => {
    const read = fromJSON(t.union(Wait, Review), '{"id":"1","reviewers":["a"],"new":1}');
    expect(read).toEqual({ id: "1", reviewers: ["a"] });
  });

  test("the first wins among equals", () => {
    const read = fromJSON(t.union(Wait, Review), '{"id":"1","reviewers":["a"],"wait":2}');
    expect(read).toEqual({ id: "1", wait: 2 });
  });

  test("a member that does not fit is passed over, however many keys it knows", () => {
    expect(fromJSON(t.union(Wait, Review), '{"id":"1","reviewers":[1],"new":1}')).toEqual({ id: "1" });
  });

  test("keys count inside nested objects and lists too", () => {
    const type = t.union(t.object({ rules: [Wait] }), t.object({ rules: [Review] }));
    const read = fromJSON(type, '{"rules":[{"id":"1","reviewers":["a"],"new":1}]}');
    expect(read).toEqual({ rules: [{ id: "1", reviewers: ["a"] }] });
  });

  test("keys count in lenient mode", () => {
    const read = fromJSON(t.union(Wait, Review), '{"ID":1,"Reviewers":["a"]}', { strict: false });
    expect(read).toEqual({ id: "1", reviewers: ["a"] });
  });
});

describe("a key that one member excludes", () => {
  const User = define(class {}, { name: String, age: Number, pin: { type: String, exclude: "output" } });
  const Flags = t.record(Boolean);

  test("is not quoted in another member's issue", () => {
    const { error } = tryFromJSON(t.union(User, Flags), '{"pin":"hunter2"}');
    expect(error.issues).toMatchObject([{ path: ["pin"], code: "type" }]);
    expect(error.message + JSON.stringify(error.issues)).not.toContain("hunter2");
  });

  test("hides the keys below it", () => {
    const issues = issuesOf(t.union(User, t.record(Flags)), { pin: { hunter2: 1 } });
    expect(issues).toMatchObject([{ path: ["pin"] }]);
  });

  test("is not quoted further down, in writing, or by fromTrusted", () => {
    const type = t.union(t.object({ user: User, other: Number }), t.record(Flags));
    const data = { user: { pin: "hunter2" } };
    for (const call of [() => fromPlain(type, data), () => toJSON(data, { type }), () => fromTrusted(type, data)]) {
      expect(call).toThrow(/\$\.user/);
      expect(call).not.toThrow(/hunter2/);
    }
  });

  test("is not quoted to onRecovered", () => {
    const issues = [];
    fromJSON(t.union(User, t.record(t.catch(Boolean, false))), '{"pin":"hunter2"}', {
      onRecovered: (issue) => issues.push(issue),
    });
    expect(issues).toMatchObject([{ path: ["pin"] }]);
    expect(JSON.stringify(issues)).not.toContain("hunter2");
  });

  test("leaves the other keys' hints as they are", () => {
    expect(issuesOf(t.union(User, Flags), { color: "red" })[0].hint).toContain('"red"');
  });
});

test("onUnknownKey gets the issue's path for a key inside an excluded field", () => {
  const Vault = define(class {}, { keys: { type: t.object({}), exclude: "output" } });
  const paths = [];
  const issues = issuesOf(Vault, { keys: { hunter2: 1 } }, { onUnknownKey: (path) => paths.push(path) });
  expect(issues).toMatchObject([{ path: ["keys"] }]);
  expect(paths).toEqual([["keys"]]);
});
