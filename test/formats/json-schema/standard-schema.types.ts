// Compiled, never run, by standard-schema.once.test.ts.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { standardSchema } from "../../../src/formats/json-schema/index.js";

declare class User {
  name: string;
}

const users = standardSchema([User]);

users satisfies StandardSchemaV1<unknown, User[]>;
users satisfies StandardJSONSchemaV1<unknown, User[]>;
// @ts-expect-error: the output is a list of users
users satisfies StandardSchemaV1<unknown, string[]>;

declare const output: StandardSchemaV1.InferOutput<typeof users>;
output satisfies User[];
// @ts-expect-error: the output is not any
output satisfies number;
