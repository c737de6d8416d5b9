import { ApiProperty, PartialType } from "@nestjs/swagger";
import { Exclude } from "class-transformer";
import { IsInt, Min } from "class-validator";
import { field, Model, OmitModel, PartialModel, serializable, t } from "wireclass";

@serializable({ letterCase: "snake" })
export class Address extends Model {
  @field(t.string({ minLength: 1 })) postCode!: string;
}

@serializable({ letterCase: "snake" })
export class User extends Model {
  @field(BigInt, { exclude: "input" }) id!: bigint;
  @ApiProperty({ description: "As on the passport.", example: "Ada", maxLength: 99, required: false })
  @field(t.string({ maxLength: 20 }))
  fullName!: string;
  @field(t.enum(["member", "admin"]), { description: "What the user may do." }) role: "member" | "admin" = "member";
  @field(t.nullable(Address)) home: Address | null = null;
  @field(t.optional(Date)) bornAt?: Date;
  @field(t.string({ minLength: 8 }), { exclude: "output" }) password!: string;
  @field(t.optional(String), { groups: ["staff"] }) note?: string;
}

export class UpdateUser extends PartialModel(OmitModel(User, ["password"])) {}

@serializable({ tag: "kind" })
export abstract class Block extends Model {}

@serializable({ tagValue: "text" })
export class Paragraph extends Block {
  @field(String) text!: string;
}

@serializable({ tagValue: "section" })
export class Section extends Block {
  @field([Block]) blocks!: Block[];
}

@serializable({ letterCase: "snake" })
export class Search extends Model {
  @field(t.integer({ min: 1, max: 100 }), { description: "How many to list." }) pageSize: number = 20;
  @field([Number]) ids: number[] = [];
  @field([String]) tag: string[] = [];
  @field(t.optional(Address)) near?: Address;
}

@serializable
export class UserPath extends Model {
  @field(t.integer({ min: 1 })) id!: number;
}

@serializable({ strict: false })
export class Survey extends Model {
  @field([String]) tag!: string[];
  @field(Number) age: number = 0;
}

/** Has keys that class-transformer drops. */
@serializable
export class Awkward extends Model {
  @field(String, { name: "_id" }) id!: string;
  @field(String, { name: "constructor" }) maker!: string;
}

/** Lacks both `Model` and `@serializable`. */
export class Unmarked {
  @field(String) name!: string;
}

export class NestPartial extends PartialType(User) {}

/** Still on class-validator and class-transformer. */
export class Legacy {
  @ApiProperty() @IsInt() @Min(1) count!: number;
  @Exclude() secret?: string;
}

/** No model, but it holds some. */
export class Page {
  @ApiProperty({ type: () => [User] }) users!: User[];
}
