import type { Node } from "oxc-parser";
import { importedPath } from "../../../annotations/source/lookup.js";
import type { Located } from "../../../annotations/types/constants.js";
import { importsIn } from "../../edit/imports.js";
import { originOf } from "../../project/origin.js";
import { type At, treeOf } from "../../project/tree.js";
import type { Workspace } from "../../project/workspace.js";
import { isSupportFunction } from "../write/support.js";

/** What each function or class does with the classes of the project. */
const ROLES = {
  read: "plainToInstance plainToClass",
  check: "validate validateSync validateOrReject",
  write: "instanceToPlain classToPlain",
  pipe: "ValidationPipe",
  otherReader:
    "plainToClassFromExist instanceToInstance classToClassFromExist deserialize deserializeArray TransformPlainToInstance " +
    "TransformInstanceToInstance ParseArrayPipe classValidatorResolver transformAndValidate transformAndValidateSync",
  otherWriter: "ClassSerializerInterceptor classToPlainFromExist serialize TransformInstanceToPlain ClassTransformer",
  metadata: "getMetadataStorage validationMetadatasToSchemas targetConstructorToSchema Validator",
} as const;

export type Role = keyof typeof ROLES;

const ROLE_OF = new Map(
  Object.entries(ROLES).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role])),
);
const PACKAGES = /^(class-(validator|transformer)(-jsonschema|-validator)?|@nestjs\/common|@hookform\/resolvers)$/;

/** A place that uses one of those functions or classes. */
export interface LibraryUse extends Located {
  readonly name: string;
  readonly role: Role;
  /** Set if it is called here, and not just passed on. */
  readonly call: At<"CallExpression"> | undefined;
}

export function libraryUses(workspace: Workspace): LibraryUse[] {
  const pattern = new RegExp(`\\b(${[...ROLE_OF.keys()].join("|")})\\b`);
  return workspace
    .matching((text) => pattern.test(text))
    .flatMap((file) => {
      const specifiers = importsIn(file).flatMap((statement) => statement.specifiers);
      const locals = specifiers
        .filter((each) => ROLE_OF.has(importedPath(each)[0] ?? ""))
        .map(({ local }) => local.name);
      const tree = treeOf(file);
      return tree.all("Identifier", "MemberExpression").flatMap((node) => {
        const isNamed =
          node.type === "Identifier"
            ? locals.includes(node.name)
            : "name" in node.property && ROLE_OF.has(`${node.property.name}`);
        const parent = tree.parentOf(node) as Node;
        const at = isNamed && !/^(Import|Export)/.test(parent.type) ? tree.locate(node) : undefined;
        const origin = at && originOf(at);
        const role = origin?.kind === "package" && PACKAGES.test(origin.package) && ROLE_OF.get(origin.name);
        if (!at || !role || tree.ancestorsOf(node).some((each) => isSupportFunction(each, file))) return [];
        const call =
          parent.type === "CallExpression" && parent.callee === node ? { node: parent, scope: at.scope } : undefined;
        return { ...at, name: origin.name, role, call };
      });
    });
}
