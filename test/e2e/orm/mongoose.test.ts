// `hydrate` creates the documents that a query would return, so these need no server.
import "reflect-metadata";
import { Prop, Schema, SchemaFactory } from "@nestjs/mongoose";
import mongoose from "mongoose";
import { describe, expect, test } from "vitest";
import { field, fromTrusted, serializable, t } from "wireclass";
import { issuesIn, notLoaded, respond } from "./support/results.js";

const { ObjectId, Decimal128 } = mongoose.Types;
const hex = "65f1c0ffee65f1c0ffee65f1";

/** Both a schema and a model. */
@Schema()
@serializable({ letterCase: "snake" })
class User {
  @Prop(String) @field(String) fullName!: string;
  @Prop(String) @field(String, { exclude: "output" }) password!: string;
}

const Users = mongoose.model("User", SchemaFactory.createForClass(User));
const Posts = mongoose.model(
  "Post",
  new mongoose.Schema({
    author: { type: mongoose.Schema.Types.ObjectId, ref: "User" },
    price: mongoose.Schema.Types.Decimal128,
    comments: [{ text: String, address: String }],
    votes: { type: Map, of: Number },
  }),
);

const user = Users.hydrate({ _id: hex, fullName: "Ada", password: "a stored hash" });
const lean = {
  _id: new ObjectId(hex),
  author: new ObjectId(hex),
  price: Decimal128.fromString("9.90"),
  comments: [{ text: "Good", address: "192.0.2.1" }],
  votes: { up: 2 },
};

test("a document gives its id, its subdocuments and its maps", async () => {
  const Post = t.object({ id: String, comments: [t.object({ text: String })], votes: t.map(String, Number) });
  expect(await respond(Post, Posts.hydrate(lean))).toEqual({ id: hex, comments: [{ text: "Good" }], votes: { up: 2 } });
});

test.each([
  ["a document", Posts.hydrate(lean)],
  ["a lean document", lean],
])("strict: false converts the ObjectIds and decimals of %s", async (_, post) => {
  const Post = t.object({ _id: String, author: String, price: t.decimal(), votes: t.map(String, Number) });
  expect(await respond(Post, post, { strict: false })).toEqual({
    _id: hex,
    author: hex,
    price: "9.90",
    votes: { up: 2 },
  });
  expect(issuesIn(Post, post)[0].hint).toContain("strict: false");
});

test("a value that the schema does not have, such as a computed one, is not replaced by the default", () => {
  @serializable
  class Ranked {
    @field(Number) score: number = 0;
  }
  expect(fromTrusted(Ranked, Posts.hydrate({ ...lean, score: 7 })).score).toBe(7);
});

describe("a reference", () => {
  test("gives the document's values once it is populated", async () => {
    const post = new Posts({ author: user });
    expect(await respond(t.object({ author: User }), post)).toEqual({ author: { full_name: "Ada" } });
  });

  test("that is populated is never turned into a string", () => {
    const issues = issuesIn(t.object({ author: String }), new Posts({ author: user }), { strict: false });
    expect(issues).toMatchObject([{ path: ["author"], code: "type" }]);
  });

  test("that is not populated is an issue, even if no field is required", () => {
    expect(issuesIn(t.object({ author: User }), lean)[0]).toMatchObject(notLoaded("author", "fullName"));
    expect(issuesIn(t.object({ author: t.partial(User) }), lean)).toMatchObject([notLoaded("author")]);
  });
});

describe("a class that is both a schema and a model", () => {
  test("does not control JSON.stringify of a document, which writes the excluded fields", () => {
    expect(JSON.stringify(user)).toContain("a stored hash");
  });

  test("hides them through fromTrusted and @RespondWith", async () => {
    expect(JSON.stringify(fromTrusted(User, user))).toBe('{"full_name":"Ada"}');
    expect(await respond(User, user)).toEqual({ full_name: "Ada" });
  });
});
