import { expect, test } from "vitest";
import { DecodeError, field, Model, patch, serializable, stringify, t } from "wireclass";
import { thrownBy } from "../../support/issues.js";

class Color {
  constructor(readonly hex: string) {}
  static parse = (hex: string) => new Color(hex);
}

@serializable({ letterCase: "snake" })
class User extends Model {
  @field(BigInt, { name: "user_id" }) id!: bigint;
  @field(String) firstName!: string;
  @field(Date) createdAt!: Date;
  @field() active: boolean = true;
  @field(t.set(String)) roles = new Set<string>();
  @field(t.optional(Uint8Array)) avatar?: Uint8Array;
  @field(t.nullable(() => User)) manager: User | null = null;
  @field({ exclude: true }) password: string = "";
  @field({ encoder: (color: Color) => color.hex, decoder: Color.parse }) color!: Color;
}

const text = `{"user_id":9223372036854775807,"first_name":"Ada","created_at":"2024-06-01T12:00:00+05:30",
  "roles":["admin"],"avatar":"AQID","password":"x","color":"#fff"}`;

test("reads text to an instance, and writes it back", () => {
  const user = User.fromJSON(text);
  expect(user).toBeInstanceOf(User);
  expect(user).toMatchObject({ id: 9223372036854775807n, active: true, password: "", color: new Color("#fff") });
  const written =
    '{"user_id":"9223372036854775807","first_name":"Ada","created_at":"2024-06-01T06:30:00.000Z",' +
    '"active":true,"roles":["admin"],"avatar":"AQID","manager":null,"color":"#fff"}';
  expect(JSON.stringify(user)).toBe(written);
  expect(stringify(user)).toBe(written);
  expect(User.fromJSON(written)).toEqual(user);
});

test("lists every problem in one error", () => {
  const input = { user_id: 1, first_name: 7, created_at: "2024-02-30T10:00:00Z", color: "#000", rolse: [] };
  expect(thrownBy(DecodeError, () => User.fromJSON(input)).message).toBe(
    `3 problems in User
  $.first_name: must be a string (got the number 7; use { strict: false } to accept it)
  $.created_at: must be a date that is in the calendar (got the string "2024-02-30T10:00:00Z")
  $.rolse: is not allowed (did you mean "roles"? use { unknownKeys: "ignore" } to skip it)`,
  );
});

test("a patch changes only the keys that came", () => {
  expect(patch(User.fromJSON(text), '{"active":false}')).toMatchObject({ active: false, firstName: "Ada" });
});
