import { BuildError } from "../../../annotations/build-error.js";
import type { Located } from "../../../annotations/types/constants.js";
import { workspaceOf } from "../../project/workspace.js";
import type { Note } from "../../report/report.js";
import { lineageOf, partsOf } from "../read/bases.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { propertiesOf } from "../read/properties.js";
import { nearestPipes } from "../usage/pipes.js";
import type { Usage } from "../usage/usage.js";
import { type ClassPlan, ClassPlanner } from "./class.js";
import type { GroupContext } from "./facts.js";
import { nestedIn } from "./groups.js";
import type { Readings } from "./readings.js";
import { shapesOutput } from "./visibility.js";

/** What is known about the whole project. */
export interface Survey {
  readonly classes: ClassIndex;
  readonly usage: Usage;
  readonly readings: Readings;
  readonly problems: ReadonlyMap<SourceClass, BuildError>;
}

/** Thrown for the class that keeps its whole group from being converted. */
export class Blocked extends Error {
  constructor(
    readonly owner: SourceClass,
    readonly problem: BuildError,
  ) {
    super(problem.message);
  }
}

/** Runs one step for a class, and blames that class if the step fails. */
export function blaming<T>(owner: SourceClass, step: () => T): T {
  try {
    return step();
  } catch (thrown) {
    throw thrown instanceof BuildError ? new Blocked(owner, thrown) : thrown;
  }
}

/** The classes of a group that class-transformer may write, with those that hold them and those that they hold. */
export function outputOf(group: readonly SourceClass[], { usage, readings, classes }: Survey): Set<SourceClass> {
  const written = usage.calls.flatMap(({ use, classes = [] }) => (use.role === "write" ? classes : []));
  const isOutput = (owner: SourceClass): boolean => {
    const properties = [...propertiesOf(owner).values()];
    const own = readings.of(owner);
    // A transform is for input if its class is only ever made by validating a request. Otherwise it may be a mask.
    const isInput = !usage.constructed.has(owner) && own.every(({ reader }) => reader.does === "validates");
    const mayMask = properties.some(
      ({ shapers, validators }) =>
        shapers.some(({ name }) => name === "Transform") && !(isInput && (validators.length || own.length)),
    );
    return owner.strategies.length > 0 || written.includes(owner) || mayMask || properties.some(shapesOutput);
  };
  const output = new Set(group.filter(isOutput));
  const held = new Map(group.map((owner) => [owner, output.size ? nestedIn(owner, readings, classes) : []]));
  for (const each of output) for (const [holder, inner] of held) if (inner.includes(each)) output.add(holder);
  for (const each of output) for (const inner of held.get(each) ?? []) output.add(inner);
  return output;
}

function checkConvertible(owner: SourceClass, problems: Survey["problems"]): void {
  const { scope, node, file } = owner;
  const unknown = partsOf(owner.base).find((base) => base.kind === "unknown");
  const mapped = partsOf(owner.base).find((base) => base.kind === "mapped");
  const problem = owner.problem ?? unknown?.problem ?? problems.get(owner);
  if (owner.isModel)
    scope.reject(node, "it is a wireclass model already, so the rest of its group must be converted by hand");
  if (problem) throw problem;
  if (!workspaceOf(file).mayChange(file)) scope.reject(node, "its file is not among the paths");
  if (mapped && mapped.call.node !== node.superClass)
    scope.reject(node, "its mapped type is not written in the extends clause");
  if (node.type === "ClassExpression" || node.declare)
    scope.reject(node, "it is a class expression or an ambient class, which cannot have decorators");
}

export interface GroupPlan {
  readonly plans: readonly ClassPlan[];
  /** The classes that keep class-transformer's decorators. */
  readonly keeping: ReadonlySet<SourceClass>;
  readonly notes: Note[];
}

/** Plans a whole group, or throws `Blocked`. `writer` is a use of class-transformer that will still write objects. */
export function planGroup(group: readonly SourceClass[], survey: Survey, writer: Located | undefined): GroupPlan {
  const { classes, usage, readings, problems } = survey;
  for (const owner of group) blaming(owner, () => checkConvertible(owner, problems));
  const output = outputOf(group, survey);
  const keeping = new Set(writer ? [...output].flatMap(lineageOf) : []);
  const stillWrites = (reason: string): BuildError => new BuildError(reason, writer?.scope.place(writer.node));
  const [first] = keeping;
  if (first && group.every((owner) => readings.of(owner).every(({ isAssumed }) => isAssumed))) {
    throw new Blocked(
      first,
      stillWrites("nothing reads it, and class-transformer still writes objects; move its routes to @RespondWith"),
    );
  }
  const mapped = group.flatMap((owner) =>
    partsOf(owner.base).flatMap((base) => (base.kind === "mapped" ? { owner, base } : [])),
  );
  const exposed = mapped.find(({ owner }) => keeping.has(owner));
  if (exposed)
    throw new Blocked(
      exposed.owner,
      stillWrites(
        "class-transformer still writes objects, and wireclass's mapped types would not copy its @Exclude, @Expose or @Transform",
      ),
    );

  const isRead = (owner: SourceClass): boolean =>
    group.some((each) => readings.of(each).length && lineageOf(each).includes(owner));
  const holders = (owner: SourceClass): number =>
    +group.some((each) => each !== owner && nestedIn(each, readings, classes).includes(owner));
  for (const owner of group
    .filter((each) => !isRead(each))
    .reverse()
    .sort((a, b) => holders(a) - holders(b))) {
    if (!isRead(owner)) readings.assume(owner, nearestPipes(usage.globals, owner.file)[0]);
  }
  const context: GroupContext = {
    group,
    classes,
    readings,
    output,
    constructed: usage.constructed,
    mappedSources: new Set(
      mapped.flatMap(({ base }) => base.sources.flatMap((source) => (source.kind === "class" ? source.of : []))),
    ),
    listed: new Set(mapped.flatMap(({ base }) => base.keys)),
    notes: [],
  };
  const planner = new ClassPlanner(context);
  return { plans: group.map((owner) => blaming(owner, () => planner.plan(owner))), keeping, notes: context.notes };
}
