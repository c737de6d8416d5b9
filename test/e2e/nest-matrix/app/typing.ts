// This file is only compiled, with `declaration: true` as in a new Nest project.
import { field, fromJSON, fromTrusted, Model, serializable, t } from "wireclass";
import { IntersectionType, OmitType, PartialType, PickType } from "wireclass/nest";
import { Address, UserPath } from "./models.js";

@serializable
export class Login extends Model {
  @field(String) email!: string;
  @field(String) password!: string;
  @field(t.optional(Boolean)) remember?: boolean;
}

export class Changes extends PartialType(Login) {}
export class Email extends PickType(Login, ["email"] as const) {}
export class Public extends OmitType(Login, ["password"]) {}
export class Everything extends IntersectionType(Public, Address, UserPath) {}
export const Unnamed = PartialType<Email>(Email);

export const literals: [Changes, Email, Public, Everything] = [
  {},
  { email: "a" },
  { email: "a", remember: true },
  { email: "a", postCode: "N1", id: 1 },
];

// @ts-expect-error: the password was omitted
export const omitted: Public = { email: "a", password: "b" };
// @ts-expect-error: the id is required
export const incomplete: Everything = { email: "a", postCode: "N1" };
// @ts-expect-error: there is no such property
export const Typo = () => PickType(Login, ["mail"]);

export const read = (text: string): string | undefined => fromJSON(Changes, text).email;
export const lenient = (row: object): Login => fromTrusted(Login, row, { strict: false });
export const bound = (rows: object[]): unknown[] => rows.map(fromTrusted.bind(null, Login));
// @ts-expect-error: the option is strict
export const misspelt = (row: object) => fromTrusted(Login, row, { stict: false });
