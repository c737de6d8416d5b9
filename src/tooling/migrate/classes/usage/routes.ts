import type { Decorator, Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import type { Located } from "../../../annotations/types/constants.js";
import { constantAt } from "../../project/literals.js";
import { exportNamed, originOf } from "../../project/origin.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { usesValidation } from "../read/packages.js";
import { nearestPipes, type Pipe, pipesIn } from "./pipes.js";

/** Where the data of a parameter comes from. A `query` is all text, and GraphQL has converted its scalars already. */
export type Input = "body" | "query" | "graphql";

const INPUTS: Readonly<Record<string, Input>> = {
  Body: "body",
  Payload: "body",
  MessageBody: "body",
  Query: "query",
  Param: "query",
  Args: "graphql",
};

/** A handler's parameter whose annotation is a class of the project. */
export interface Route {
  readonly of: SourceClass;
  readonly at: Located;
  readonly input: Input;
  /** In the order in which Nest runs them. */
  readonly pipes: readonly Pipe[];
  readonly problem: BuildError | undefined;
}

const calleeOf = ({ expression }: Decorator): Node =>
  expression.type === "CallExpression" ? expression.callee : expression;

function classOf(parameter: Node, owner: SourceClass, classes: ClassIndex): SourceClass | undefined {
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const type = (pattern as { typeAnnotation?: { typeAnnotation: Node } | null }).typeAnnotation?.typeAnnotation;
  const [first, other] =
    type?.type === "TSUnionType" ? type.types.filter((each) => !/Null|Undefined/.test(each.type)) : [type];
  return first?.type === "TSTypeReference" && !other
    ? classes.named({ node: first.typeName, scope: owner.scope })
    : undefined;
}

function routeOf(
  of: SourceClass,
  decorator: Decorator,
  scope: Located["scope"],
  pipes: readonly Pipe[],
): Route | undefined {
  const at = { node: decorator, scope };
  const origin = originOf({ node: calleeOf(decorator), scope });
  const name = origin?.kind === "package" && origin.package.startsWith("@nestjs/") ? origin.name : "";
  const input = Object.hasOwn(INPUTS, name) ? INPUTS[name] : undefined;
  const [key] = decorator.expression.type === "CallExpression" ? decorator.expression.arguments : [];
  const failing = (reason: string): Route => ({
    of,
    at,
    input: "body",
    pipes,
    problem: new BuildError(reason, scope.place(decorator)),
  });
  if (origin?.kind === "package" && usesValidation(origin.package, scope.file))
    return failing(`${origin.package} validates it with class-validator`);
  if (!input)
    return pipes.some((pipe) => pipe.checksCustom)
      ? failing("validateCustomDecorators checks it here, and WireclassPipe does not")
      : undefined;
  if (name === "Param" && key && constantAt({ node: key, scope }) !== undefined)
    return failing("WireclassPipe does not read a class from one @Param");
  if (!pipes.length) return failing("a handler takes it, and no ValidationPipe for that handler is in this project");
  return { of, at, input, pipes, problem: pipes.find((pipe) => pipe.problem)?.problem };
}

/** The parameters that Nest passes through pipes, and every pipe that is not global. */
export function routesIn(classes: ClassIndex, globals: readonly Pipe[]): { routes: Route[]; locals: Pipe[] } {
  const routes: Route[] = [];
  const locals: Pipe[] = [];
  for (const owner of classes.all) {
    const { scope, node } = owner;
    const pipesOf = (decorators: readonly Decorator[]): Pipe[] => {
      const found = decorators.flatMap(({ expression }) => pipesIn({ node: expression, scope }));
      locals.push(...found);
      return found;
    };
    const used = (decorators: readonly Decorator[]): Pipe[] =>
      pipesOf(
        decorators.filter((each) => exportNamed({ node: calleeOf(each), scope }, "@nestjs/common") === "UsePipes"),
      );
    const ofClass = used(node.decorators);
    // Pipes on a class also apply to handlers in the rest of its hierarchy. They are not followed there.
    if (owner.subclasses.length || owner.base?.kind === "class") locals.length -= ofClass.length;
    for (const method of node.body.body) {
      if (method.type !== "MethodDefinition" || method.kind !== "method") continue;
      const outer = [...ofClass, ...used(method.decorators)];
      for (const parameter of method.value.params) {
        const of = classOf(parameter, owner, classes);
        for (const decorator of parameter.decorators ?? []) {
          const own = pipesOf([decorator]);
          const route = of && routeOf(of, decorator, scope, [...nearestPipes(globals, scope.file), ...outer, ...own]);
          if (route) routes.push(route);
        }
      }
    }
  }
  return { routes, locals };
}
