import { sep } from "node:path";
import type { Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import type { SourceFile } from "../../../annotations/source/project.js";
import { nameOf } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { functionOf, onlyResultOf } from "../../project/functions.js";
import { entriesOf, itemsOf, Options } from "../../project/literals.js";
import { exportNamed, expressionOf, originOf } from "../../project/origin.js";
import { treeOf } from "../../project/tree.js";
import type { Workspace } from "../../project/workspace.js";
import { usesValidation } from "../read/packages.js";
import { isSupportFunction } from "../write/support.js";
import { type Reader, readerOf } from "./reader.js";

/** A place where a pipe that runs class-validator is put to use. */
export interface Pipe {
  /** The expression to wrap. */
  readonly at: Located;
  /** The `useClass` key of a provider, which must become `useValue`. */
  readonly providerKey?: Node;
  /** Whether `at` is the class, and not an instance. */
  readonly isClass?: boolean;
  /** Whether a `WireclassPipe` is in front of it already. */
  readonly isWrapped?: boolean;
  /** The reference to `ValidationPipe` that it comes from. */
  readonly reference?: Node;
  readonly reader?: Reader;
  readonly transforms?: boolean;
  readonly checksCustom?: boolean;
  /** Whether it changes the status or the body of the error. */
  readonly shapesErrors?: boolean;
  /** Why the classes that it reads cannot be converted. */
  readonly problem?: BuildError;
}

function settingsOf(given: Located | undefined, at: Located): Partial<Pipe> {
  try {
    const options = new Options(given);
    return {
      reader: readerOf(
        "validates",
        new Options(options.entries.get("transformOptions")),
        options,
        at.scope.place(at.node),
      ),
      transforms: !!options.flag("transform"),
      checksCustom: !!options.flag("validateCustomDecorators"),
      shapesErrors: ["exceptionFactory", "errorHttpStatusCode", "disableErrorMessages", "errorFormat"].some((name) =>
        options.entries.has(name),
      ),
    };
  } catch (thrown) {
    if (!(thrown instanceof BuildError)) throw thrown;
    return { problem: new BuildError(`in its ValidationPipe, ${thrown.reason}`, thrown.place) };
  }
}

/** Whether a pipe's class, which is not Nest's own `ValidationPipe`, may run class-validator. */
function mayValidate(Class: Located): boolean {
  const origin = originOf(Class);
  if (origin?.kind === "package")
    return usesValidation(origin.package, Class.scope.file) ?? /Validation/.test(origin.name);
  return (
    origin?.kind === "declared" &&
    /class-(validator|transformer)|extends \w*ValidationPipe/.test(origin.scope.file.text)
  );
}

/** The pipe that an expression gives, if it is one that runs class-validator. */
function pipeAt(at: Located, depth: number = 5): Pipe | undefined {
  const { node, scope } = expressionOf(at);
  const isMade = node.type === "NewExpression" || node.type === "CallExpression";
  const Class = isMade ? { node: node.callee, scope } : at;
  const first = isMade && node.arguments[0] ? { node: node.arguments[0], scope } : undefined;
  const fn = node.type === "CallExpression" && depth ? functionOf(Class) : undefined;
  const isOurs = exportNamed(Class, "wireclass") === "WireclassPipe";
  if (isOurs || (fn && isSupportFunction(fn.node, fn.scope.file))) {
    const otherwise = isOurs ? entriesOf(first)?.get("otherwise") : first;
    const inner = otherwise && pipeAt(otherwise, depth - 1);
    return inner && { ...inner, at, isWrapped: true };
  }
  const result = fn && onlyResultOf(fn);
  if (result) {
    const inner = pipeAt(result, depth - 1);
    return inner && { ...inner, at };
  }
  if (exportNamed(Class, "@nestjs/common") === "ValidationPipe")
    return { at, isClass: !isMade, reference: Class.node, ...settingsOf(first, at) };
  const reason = `it is read by ${Class.scope.file.excerptOf(Class.node)}, which is not Nest's own ValidationPipe`;
  return mayValidate(Class) ? { at, problem: new BuildError(reason, at.scope.place(at.node)) } : undefined;
}

/** The pipes among the arguments of a call, such as `@UsePipes(…)` or `@Body(…)`. */
export function pipesIn({ node, scope }: Located): Pipe[] {
  const args = node.type === "CallExpression" ? node.arguments : [];
  const items = args.flatMap((each) =>
    each.type === "SpreadElement" ? (itemsOf({ node: each.argument, scope }) ?? []) : { node: each, scope },
  );
  return items.flatMap((each) => pipeAt(each) ?? []);
}

function providedPipe(provider: Located): Pipe | undefined {
  const { node, scope } = provider;
  const entries = node.type === "ObjectExpression" ? node.properties.filter((each) => each.type === "Property") : [];
  const isPipe = entries.some(
    (each) => nameOf(each) === "provide" && exportNamed({ node: each.value, scope }, "@nestjs/core") === "APP_PIPE",
  );
  const entry = isPipe ? entries.find((each) => /^use(Class|Value|Factory)$/.test(nameOf(each) ?? "")) : undefined;
  const value = entry && { node: entry.value, scope };
  const factory = value && nameOf(entry) === "useFactory" ? functionOf(value) : undefined;
  const made = factory ? onlyResultOf(factory) : value;
  const pipe = made && pipeAt(made);
  return pipe && entry && nameOf(entry) === "useClass" ? { ...pipe, providerKey: entry.key } : pipe;
}

export function globalPipes(workspace: Workspace): Pipe[] {
  return workspace
    .matching((text) => /useGlobalPipes|APP_PIPE/.test(text))
    .flatMap((file) => {
      const tree = treeOf(file);
      const calls = tree
        .all("CallExpression")
        .filter(
          ({ callee }) => callee.type === "MemberExpression" && file.textOf(callee.property) === "useGlobalPipes",
        );
      return [
        ...calls.flatMap((each) => pipesIn(tree.locate(each))),
        ...tree.all("ObjectExpression").flatMap((each) => providedPipe(tree.locate(each)) ?? []),
      ];
    });
}

const isTest = ({ path }: SourceFile): boolean =>
  /[.-](spec|test|e2e)\.\w+$|[\\/](test|e2e|__tests__)[\\/][^\\/]+$/.test(path);

/** The global pipes of the application that a file belongs to: the nearest ones in the folder tree, outside tests. */
export function nearestPipes(all: readonly Pipe[], file: SourceFile): Pipe[] {
  const real = all.filter(({ at }) => !isTest(at.scope.file));
  const steps = file.path.split(sep);
  const shared = ({ at }: Pipe): number =>
    at.scope.file.path.split(sep).findIndex((step, index, own) => step !== steps[index] || index === own.length - 1);
  const candidates = real.length ? real : all;
  const most = Math.max(...candidates.map(shared));
  return candidates.filter((each) => shared(each) === most);
}
