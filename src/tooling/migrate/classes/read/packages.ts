import { join } from "node:path";
import type { SourceFile } from "../../../annotations/source/project.js";
import { findUp, manifestIn } from "../../project/files.js";

export const VALIDATOR = "class-validator";
export const TRANSFORMER = "class-transformer";

/** Packages whose decorators and functions are known not to validate or transform a class that they are given. */
const UNRELATED =
  /^(@nestjs\/|@mikro-orm\/|@typegoose\/|@angular\/|@automapper\/|(typeorm|mongoose|sequelize(-typescript)?|mobx|wireclass|graphql|tsyringe|inversify|typedi)$)/;

/** Packages that are known to run class-validator themselves, even where they are not installed. */
const RELATED =
  /class-(validator|transformer)|^(routing-controllers|socket-controllers|type-graphql|@nestjsx\/crud|@dataui\/crud)/;

export function isUnrelated(name: string): boolean {
  return UNRELATED.test(name) && !RELATED.test(name);
}

/** Whether a package uses class-validator or class-transformer. It is `undefined` if the package is not installed. */
export function usesValidation(name: string, from: SourceFile): boolean | undefined {
  if (RELATED.test(name) || UNRELATED.test(name) || name.startsWith("node:")) return RELATED.test(name);
  const manifestAt = (folder: string) => manifestIn(join(folder, "node_modules", name));
  const folder = name.startsWith(".") ? undefined : findUp(from.path, (each) => !!manifestAt(each));
  const { dependencies, peerDependencies } = (folder && manifestAt(folder)) || {};
  const needed = { ...dependencies, ...peerDependencies };
  return folder === undefined ? undefined : VALIDATOR in needed || TRANSFORMER in needed;
}
