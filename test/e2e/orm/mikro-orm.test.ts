import "reflect-metadata";
import {
  Collection,
  Entity,
  ManyToOne,
  MikroORM,
  OneToMany,
  PrimaryKey,
  Property,
  serialize,
} from "@mikro-orm/postgresql";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { field, fromTrusted, serializable, t } from "wireclass";
import { issuesIn, notLoaded, respond } from "./support/results.js";

@Entity({ tableName: "mikro_author" })
class AuthorEntity {
  @PrimaryKey({ type: "integer" }) id!: number;
  @Property({ type: "text" }) name!: string;
  @Property({ type: "text" }) password!: string;
  @Property({ type: "text", lazy: true, ref: true }) bio;
  @Property({ type: "text", lazy: true, ref: true, nullable: true }) motto;
  @OneToMany(() => BookEntity, "author") books = new Collection(this);
}

@Entity({ tableName: "mikro_book" })
class BookEntity {
  @PrimaryKey({ type: "integer" }) id!: number;
  @Property({ type: "text" }) title!: string;
  @ManyToOne(() => AuthorEntity, { ref: true }) author;
  @ManyToOne(() => AuthorEntity) editor;
}

@serializable
class Named {
  @field(Number) id!: number;
  @field(String) name: string = "anonymous";
}

/** Both an entity and a model. */
@Entity({ tableName: "mikro_shelf" })
@serializable({ letterCase: "snake" })
class Shelf {
  @PrimaryKey({ type: "integer" }) @field(Number) id!: number;
  @Property({ type: "text" }) @field(String) roomName!: string;
  @Property({ type: "text" }) @field(String, { exclude: "output" }) lockCode!: string;
}

const Title = t.object({ title: String });
let orm: MikroORM;
const findBook = (...populate) => orm.em.fork().findOneOrFail(BookEntity, 1, { populate });
const findAuthor = (...populate) => orm.em.fork().findOneOrFail(AuthorEntity, 1, { populate });

beforeAll(async () => {
  orm = await MikroORM.init({
    entities: [AuthorEntity, BookEntity, Shelf],
    clientUrl: inject("databaseUrl"),
    pool: { min: 1, max: 1 },
  });
  await orm.schema.createSchema();
  const em = orm.em.fork();
  await em.insert(AuthorEntity, { id: 1, name: "Ada", password: "a stored hash", bio: "Analyst" });
  await em.insert(BookEntity, { id: 1, title: "Notes", author: 1, editor: 1 });
  await em.insert(Shelf, { id: 1, roomName: "Study", lockCode: "1234" });
});
afterAll(() => orm?.close());

describe.each(["author", "editor"])("the relation %s", (relation) => {
  test("gives the entity's values once it is loaded", async () => {
    const Book = t.object({ [relation]: Named });
    expect(fromTrusted(Book, await findBook(relation))).toEqual({ [relation]: { id: 1, name: "Ada" } });
    expect(await respond(Book, await findBook(relation))).toEqual({ [relation]: { id: 1, name: "Ada" } });
  });

  test("gives its id if it is not loaded", async () => {
    expect(fromTrusted(t.object({ [relation]: t.object({ id: Number }) }), await findBook())).toEqual({
      [relation]: { id: 1 },
    });
  });

  test.each([Named, t.object({ name: String })])("is an issue if it is not loaded and more is needed", async (type) => {
    expect(issuesIn(t.object({ [relation]: type }), await findBook())).toMatchObject([notLoaded(relation, "name")]);
  });
});

test("a Ref is opened at the root, in a list and in a union", async () => {
  const { author } = await findBook("author");
  expect(fromTrusted(Named, author).name).toBe("Ada");
  expect(fromTrusted([t.union(Title, Named)], [author])).toEqual([{ id: 1, name: "Ada" }]);
});

describe("a Collection", () => {
  test("gives its items once it is loaded", async () => {
    const author = await findAuthor("books");
    expect(await respond(t.object({ books: [Title] }), author)).toEqual({ books: [{ title: "Notes" }] });
    expect(fromTrusted([Title], author.books)).toEqual([{ title: "Notes" }]);
    expect(fromTrusted(t.set(Title), author.books, { strict: false })).toEqual(new Set([{ title: "Notes" }]));
  });

  test("that is not loaded is absent for an optional field", async () => {
    expect(fromTrusted(t.object({ books: t.optional([Title]) }), await findAuthor())).toEqual({});
  });

  test("that is not loaded is an issue for any other, and never an empty list", async () => {
    @serializable
    class WithDefault {
      @field([Title]) books = [];
    }
    for (const type of [WithDefault, t.object({ books: [Title] })]) {
      expect(issuesIn(type, await findAuthor())).toMatchObject([notLoaded("books")]);
    }
  });

  test("is given as it is to a custom type", async () => {
    const count = t.custom(Number, { encoder: (books: Collection<object>) => books.length, decoder: () => undefined });
    expect(await respond(t.object({ books: count }), await findAuthor("books"))).toEqual({ books: 1 });
  });
});

test("a lazy column gives its value once it is loaded", async () => {
  const loaded = await findAuthor("bio", "motto");
  expect(fromTrusted(t.object({ bio: String, motto: t.nullable(String) }), loaded)).toEqual({
    bio: "Analyst",
    motto: null,
  });
  expect(fromTrusted(t.object({ motto: t.optional(String) }), loaded)).toEqual({});
  expect(issuesIn(t.object({ bio: String }), await findAuthor())).toMatchObject([notLoaded("bio")]);
});

test("a class can be both an entity and a model", async () => {
  const shelf = await orm.em.fork().findOneOrFail(Shelf, 1);
  expect(await respond(Shelf, shelf)).toEqual({ id: 1, room_name: "Study" });
  expect(JSON.stringify(shelf)).toBe('{"id":1,"room_name":"Study"}');
});

test("MikroORM's own serialize writes the excluded fields of such a class", async () => {
  expect(serialize(await orm.em.fork().findOneOrFail(Shelf, 1))).toMatchObject({ lockCode: "1234" });
});
