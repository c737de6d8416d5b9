import "reflect-metadata";
import { expect, test } from "vitest";
import { describeModel, field, Model, type Ref, serializable, stringify } from "wireclass";
import { mistakeIn } from "../../support/issues.js";
import { refusals } from "./places.js";

class Author extends Model {
  @field() name!: string;
}

test("design:type gives the type of a field with no initializer", () => {
  class Post extends Model {
    @field() title!: string;
    @field() views!: number;
    @field() draft!: boolean;
    @field() id!: bigint;
    @field() author!: Author;
    @field() get slug(): string {
      return this.title.toLowerCase();
    }
  }
  const text = '{"title":"Hi","views":1,"draft":false,"id":"2","author":{"name":"Ada"},"slug":"hi"}';
  expect(stringify(Post.fromJSON(text))).toBe(text);
  expect(Post.fromJSON(text).author).toBeInstanceOf(Author);
  expect(refusals(Author, { name: 1 })).toEqual(["type at name"]);
});

test("a Type wins over design:type, which wins over the initializer, which serves where it is Object", () => {
  class Guest extends Author {}
  class Post extends Model {
    @field(BigInt) id!: number;
    @field() author: Author = new Guest();
    @field() views = 0;
  }
  expect(describeModel(Post).fields.map(({ type }) => type.Class ?? type.kind)).toEqual(["bigint", Author, "number"]);
});

test("design:type serves a class whose constructor is skipped, and its subclasses", () => {
  @serializable({ construct: false })
  class Row extends Model {
    @field() id!: number;
  }
  expect(refusals(class extends Row {}, { id: "1" })).toEqual(["type at id"]);
});

test("Ref lets a field name a class that is defined later", () => {
  class Early extends Model {
    @field(() => Late) late!: Ref<Late>;
  }
  class Late extends Model {
    @field() id!: number;
  }
  expect(Early.fromJSON({ late: { id: 1 } }).late).toBeInstanceOf(Late);
});

test("an array or a union is not settled, and the error shows a line to write", () => {
  class List extends Model {
    @field() items!: number[];
  }
  class Either extends Model {
    @field() value!: string | number;
  }
  expect(mistakeIn(() => List.fromJSON({}))).toMatch(/^List.items: .*@field\(\[String\]\) items/);
  expect(mistakeIn(() => Either.fromJSON({}))).toMatch(/^Either.value: .*@field\(String\) value/);
});

test("@field on a constructor parameter is refused", () => {
  const declare = () => {
    class Point {
      constructor(@field(Number) readonly x: number) {}
    }
    return Point;
  };
  expect(mistakeIn(declare)).toMatch(/^Point: @field cannot be used on a parameter; .*construct/);
});
