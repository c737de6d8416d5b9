import { BuildError } from "../../annotations/build-error.js";
import type { SourceFile } from "../../annotations/source/project.js";
import type { Located } from "../../annotations/types/constants.js";
import { namesOf } from "../edit/new-names.js";
import type { Outcome } from "../migrate.js";
import type { Workspace } from "../project/workspace.js";
import { converted, differs, left, type Note } from "../report/report.js";
import type { ClassPlan } from "./plan/class.js";
import { Blocked, blaming, outputOf, planGroup, type Survey } from "./plan/group.js";
import { groupsOf, isCandidate } from "./plan/groups.js";
import { Readings } from "./plan/readings.js";
import { ClassIndex, type SourceClass } from "./read/classes.js";
import type { Pipe } from "./usage/pipes.js";
import type { Reader } from "./usage/reader.js";
import { Usage } from "./usage/usage.js";
import { editCall } from "./write/calls.js";
import { editClass } from "./write/classes.js";
import { editPipe } from "./write/pipes.js";

const placeOf = ({ scope, node }: SourceClass) => scope.place(node.id ?? node);

/** The options that make a wireclass read treat the converted classes as one old reader did. */
function readOptions(
  reader: Reader | undefined,
  plans: readonly ClassPlan[],
  { readings }: Survey,
  file: SourceFile,
): string[] {
  const { quote } = namesOf(file).layout;
  const reached = plans.filter(({ owner }) => readings.of(owner).some((reading) => reading.reader === reader));
  const all = plans
    .flatMap(({ fields }) => [...fields.values()])
    .flatMap((field) => (field?.facts.hasValidationGroups ? field.facts.groups : []));
  // Without groups, class-validator runs the validators of every group.
  const validated = reader?.groups.length
    ? all.filter((name) => reader.groups.includes(name))
    : reader?.strictGroups
      ? []
      : all;
  const groups = [...new Set([...validated, ...(reader?.exposeGroups ?? [])])];
  const exposing = reached
    .flatMap(({ fields }) => [...fields.values()])
    .find((field) => !field?.facts.hasValidationGroups && field?.facts.groups.some((name) => validated.includes(name)));
  if (exposing)
    throw new Blocked(
      exposing.facts.member.owner,
      new BuildError("one name is both a validation group and a group of @Expose", reader?.place),
    );
  const ignores = !reader?.forbids && reached.some(({ unknownKeys }) => unknownKeys === "reject");
  return [
    ...(ignores ? [`unknownKeys: ${quote("ignore")}`] : []),
    ...(groups.length ? [`groups: [${groups.map(quote).join(", ")}]`] : []),
  ];
}

interface Converted extends Outcome {
  readonly plans: readonly ClassPlan[];
}

/** Converts one group, with the calls that read it. Throws `Blocked` if any part of that cannot be converted. */
function convertGroup(group: readonly SourceClass[], survey: Survey, writer: Located | undefined): Converted {
  const { plans, keeping, notes } = planGroup(group, survey, writer);
  const edits = plans.flatMap((plan) => blaming(plan.owner, () => editClass(plan, keeping.has(plan.owner))));
  for (const owner of group) {
    notes.push(converted(placeOf(owner), owner.name, isCandidate(owner) ? "class" : undefined));
    if (keeping.has(owner) && (owner.strategies.length || owner.members.some(({ shapers }) => shapers.length)))
      notes.push(differs(placeOf(owner), owner.name, "keptDecorators"));
  }
  for (const call of survey.usage.calls) {
    const first = call.reader && call.classes?.find((each) => group.includes(each));
    if (!first) continue;
    const options = readOptions(call.reader, plans, survey, call.at.scope.file);
    const outcome = blaming(first, () => editCall(call, options.length ? `{ ${options.join(", ")} }` : undefined));
    edits.push(...outcome.edits);
    notes.push(...outcome.notes);
  }
  for (const { of, at, pipes } of survey.usage.routes.filter((route) => group.includes(route.of))) {
    if (pipes.length > 1) notes.push(differs(at.scope.place(at.node), of.name, "twoPipes"));
    const fixed = pipes.find(
      ({ reader, at, isWrapped }) => readOptions(reader, plans, survey, at.scope.file).length && isWrapped,
    );
    if (fixed)
      throw new Blocked(
        of,
        new BuildError("the WireclassPipe that reads it would need other options", fixed.at.scope.place(fixed.at.node)),
      );
  }
  return { edits, notes, plans };
}

function leftNotes(group: readonly SourceClass[], { owner, problem }: Blocked, workspace: Workspace): Note[] {
  const listed = group.filter((each) => workspace.chosen.has(each.file.path) && (isCandidate(each) || each === owner));
  return listed.map((each) => {
    const reason =
      each === owner
        ? problem.reason
        : `it must be converted together with ${owner.name}, which is left alone because ${problem.reason}`;
    return left(placeOf(each), each.name, { reason, place: problem.place }, isCandidate(each) ? "class" : undefined);
  });
}

/** Wraps the pipes that read a converted class. Every global pipe counts, since any application may import a controller. */
function wrapPipes(plans: readonly ClassPlan[], survey: Survey, workspace: Workspace): Outcome[] {
  const { usage, readings } = survey;
  const owners = new Set(plans.map(({ owner }) => owner));
  const isPiped = [...owners].some((owner) => readings.of(owner).some(({ input }) => input !== "call"));
  const pipes = [
    ...(isPiped ? usage.globals : []),
    ...usage.routes.flatMap(({ of, pipes }) => (owners.has(of) ? pipes : [])),
  ];
  const byNode = new Map<unknown, Pipe>(pipes.map((pipe) => [pipe.at.node, pipe]));
  return [...byNode.values()]
    .filter(({ at, isWrapped, reference }) => reference && !isWrapped && workspace.mayChange(at.scope.file))
    .map((pipe) => editPipe(pipe, readOptions(pipe.reader, plans, survey, pipe.at.scope.file)));
}

/** Notes for the uses of the two libraries that stay as they are. */
function remainingUses(
  done: ReadonlySet<SourceClass>,
  { usage }: Survey,
  workspace: Workspace,
  writer: Located | undefined,
): Note[] {
  const isDone = ({ classes, use }: (typeof usage.calls)[number]): boolean =>
    !!classes?.length && classes.every((each) => done.has(each)) && !(writer && use.role === "write");
  const calls = usage.calls.filter((call) => call.classes && !isDone(call));
  const reasonFor = ({ use, classes, problem }: (typeof calls)[number]): string =>
    problem?.reason ??
    (use.role === "write" && writer
      ? "class-transformer still writes other objects"
      : classes?.some(isCandidate)
        ? "its class is left alone"
        : "its class has no decorators");
  const all = [
    ...calls.map((call) => ({ use: call.use, reason: reasonFor(call) })),
    ...usage.untraced.map((use) => ({
      use,
      reason:
        use.name === "ClassSerializerInterceptor"
          ? "it needs class-transformer's decorators; move its routes to @RespondWith"
          : "the source does not show which classes it gets",
    })),
  ];
  return all.flatMap(({ use: { scope, node, name, role }, reason }) => {
    const warning = role === "metadata" && done.size ? [differs(scope.place(node), name, "metadata")] : [];
    return workspace.chosen.has(scope.file.path) ? [left(scope.place(node), name, { reason }), ...warning] : warning;
  });
}

/** Converts the classes that use class-validator or class-transformer, with the pipes and calls that use them. */
export function convertClasses(workspace: Workspace): Outcome {
  if (![...workspace.texts.values()].some((text) => /class-(validator|transformer)/.test(text)))
    return { edits: [], notes: [] };
  const classes = new ClassIndex(workspace);
  const usage = new Usage(workspace, classes);
  const readings = new Readings(usage, classes);
  const groups = groupsOf(classes, readings, usage.calls);
  const survey: Survey = { classes, usage, readings, problems: usage.problemsOf(groups.flat()) };
  const attempt = (writer: Located | undefined): (Converted | Blocked)[] =>
    groups.map((group) => {
      try {
        return convertGroup(group, survey, writer);
      } catch (thrown) {
        if (thrown instanceof Blocked) return thrown;
        throw thrown;
      }
    });

  // `instanceToPlain` can become `toJSON` only if no object that it may meet still relies on `@Exclude`.
  const writes = usage.calls.filter(({ use }) => use.role === "write");
  let writer = usage.otherWriter();
  let results = attempt(writer);
  const isKept = (owner: SourceClass): boolean =>
    !groups.some((group, index) => group.includes(owner) && !(results[index] instanceof Blocked));
  const hides = (): boolean =>
    groups.some((group, index) => results[index] instanceof Blocked && outputOf(group, survey).size > 0);
  if (!writer && writes[0] && (hides() || writes.some((call) => call.classes?.some(isKept)))) {
    writer = writes[0].use;
    results = attempt(writer);
  }

  const done = results.filter((result): result is Converted => !(result instanceof Blocked));
  const plans = done.flatMap((result) => result.plans);
  const outcomes: Outcome[] = [
    ...done,
    ...wrapPipes(plans, survey, workspace),
    ...(writer ? [] : writes.map((call) => editCall(call, undefined))),
  ];
  return {
    edits: outcomes.flatMap(({ edits }) => edits),
    notes: [
      ...outcomes.flatMap(({ notes }) => notes),
      ...results.flatMap((result, index) =>
        result instanceof Blocked ? leftNotes(groups[index] ?? [], result, workspace) : [],
      ),
      ...remainingUses(new Set(plans.map(({ owner }) => owner)), survey, workspace, writer),
    ],
  };
}
