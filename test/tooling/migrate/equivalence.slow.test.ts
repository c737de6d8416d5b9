// Runs generated applications before and after the migration, with the real class-validator and class-transformer.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { migrate } from "../../../src/tooling/migrate/migrate.js";
import { Dice } from "../../support/arbitrary-dice.js";
import { startApplication } from "./application.js";
import { arbitraryProject } from "./arbitrary-project.js";
import { VALUES } from "./arbitrary-properties.js";
import { explains } from "./explanations.js";
import { cleanUpProjects, writeProject } from "./project.js";
import { typeErrors } from "./type-errors.js";

cleanUpProjects();

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);
const rolls = fc.noBias(fc.array(fc.nat(999_999), { minLength: 800, maxLength: 800 }));

/** A value with its class names, and without the properties that are `undefined`. */
function outline(value) {
  if (value instanceof Date) return { date: value.getTime() };
  if (Array.isArray(value)) return value.map(outline);
  if (typeof value !== "object" || !value) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return { class: value.constructor.name, ...Object.fromEntries(entries.map(([key, inner]) => [key, outline(inner)])) };
}

/** Starts an application, and returns a function that sends it a request. */
function start(files, { input, writer }) {
  const app = startApplication(files);
  const { load } = app;
  const controller = new (load("controller.ts").Controller)();
  return async (name, data) => {
    let dto: unknown;
    try {
      dto = await app.pipe.transform(JSON.parse(JSON.stringify(data)), { type: input, metatype: load("dto.ts")[name] });
    } catch (thrown) {
      if (thrown.name === "DefinitionError") throw thrown;
      return { status: thrown.getStatus?.() ?? 500 };
    }
    const respond = () => {
      try {
        const result = controller[`take${name}`](dto);
        return JSON.parse(JSON.stringify(app.serializer ? app.serializer.serialize(result, {}) : result));
      } catch {
        return undefined;
      }
    };
    return { status: 200, value: outline(dto), response: writer === "none" ? undefined : respond() };
  };
}

const asText = (value) =>
  typeof value === "object" && value
    ? Array.isArray(value)
      ? value.map(asText)
      : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asText(inner)]))
    : `${value}`;

/** Valid data, and then that data with one value changed. `path` has the properties that lead to the change. */
function* requestsFor({ properties, good }, inner) {
  yield { data: good, path: [] };
  yield { data: { ...good, extra: 1 }, path: [], value: 1, isExtra: true };
  for (const property of properties) {
    const wrap = (value) => ({ ...good, [property.key]: value });
    for (const value of [...VALUES, property.isList ? property.good[0] : [property.good]])
      yield { data: wrap(value), path: [property], value };
    for (const nested of property.family === "nested" && inner ? requestsFor(inner) : []) {
      yield { ...nested, data: wrap(property.isList ? [nested.data] : nested.data), path: [property, ...nested.path] };
    }
  }
}

/** The paths at which two outlines differ. */
function differences(before, after, path = []) {
  if (isDeepStrictEqual(before, after)) return [];
  const areObjects = [before, after].every((each) => typeof each === "object" && each && !("date" in each));
  if (!areObjects || Array.isArray(before) !== Array.isArray(after) || before.class !== after.class)
    return [{ path, before, after }];
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    differences(before[key], after[key], Array.isArray(before) ? path : [...path, key]),
  );
}

/** Returns the first request whose outcome changed in a way that the report does not list. */
async function compare(project, after, notes, totals) {
  const [old, now] = [project.files, after].map((files) => start(files, project));
  for (const Class of project.read) {
    for (const request of requestsFor(Class, project.inner)) {
      const isText = project.input === "query";
      if (isText && /null|\[\]|\{\}/.test(JSON.stringify(request.value) ?? "")) continue;
      const data = isText ? asText(JSON.parse(JSON.stringify(request.data))) : request.data;
      const value = isText && request.value !== undefined ? asText(request.value) : request.value;
      const [before, later] = [await old(Class.name, data), await now(Class.name, data)];
      const outcome =
        before.status === later.status
          ? undefined
          : later.status === 200
            ? "accepted"
            : before.status === 200
              ? "rejected"
              : "status";
      const changed = outcome ? [] : differences(before.value, later.value);
      const isExplained = (kind, names, given, more = {}) =>
        explains(notes, names, { kind, value: given, isText, property: request.path.at(-1), ...more });
      const names = request.path.map(({ name }) => name);
      // An object of the wrong shape lacks every property of the nested class.
      const isMissingInside =
        request.path.at(-1)?.family === "nested" &&
        typeof value === "object" &&
        !!value &&
        project.inner.properties.some(
          ({ name }) =>
            isExplained(outcome, [name], undefined) &&
            notes.some(
              (note) => note.subject === `Inner.${name}` && /^(defaultUnchecked|exposedAbsent)$/.test(note.difference),
            ),
        );
      const problem =
        (outcome && !isExplained(outcome, names, value, request) && !isMissingInside && outcome) ||
        changed.find(
          (each) =>
            !isExplained("changed", each.path, each.path.at(-1) === names.at(-1) ? value : each.before, {
              ...each,
              isExtra: true,
            }),
        ) ||
        (!changed.length &&
          later.response &&
          before.response &&
          differences(before.response, later.response).find(
            (each) => !explains(notes, each.path, { kind: "response", ...each }),
          ));
      // If the report says that even the valid data is treated differently, no other request can be compared with it.
      if (outcome && !request.path.length && !request.isExtra) {
        const all = [...Class.properties, ...project.inner.properties];
        if (
          all.some((each) =>
            [each.good, undefined].some((good) =>
              isExplained(outcome, [each.name], isText && good ? asText(good) : good, { property: each }),
            ),
          )
        )
          break;
      }
      if (problem) return { problem, class: Class.name, data, before, later };
      totals.requests++;
      totals.accepted += before.status === 200 ? 1 : 0;
      totals.same += outcome || changed.length ? 0 : 1;
    }
  }
}

function generate(index, compilerOptions = {}) {
  const project = arbitraryProject(new Dice(fc.sample(rolls, { seed: SEED * 100_000 + index, numRuns: 1 })[0]));
  const folder = writeProject(project.files, compilerOptions);
  const { changes, notes } = migrate([folder]);
  const after = {
    ...project.files,
    ...Object.fromEntries(changes.map(({ path, after }) => [path.slice(folder.length + 1), after])),
  };
  return { project, after, changes, notes };
}

test("old and new code treat requests alike, except for the differences in the report", async () => {
  const totals = { projects: 120 * SCALE, converted: 0, requests: 0, accepted: 0, same: 0 };
  const failures = [];
  for (let index = 0; index < totals.projects; index++) {
    const { project, after, changes, notes } = generate(index);
    if (!changes.length) continue;
    totals.converted++;
    const found = await compare(project, after, notes, totals).catch((thrown) => ({
      thrown: thrown.stack.slice(0, 400),
    }));
    if (found)
      failures.push(`project ${index}: ${JSON.stringify(found)}\n${project.files["dto.ts"]}${after["dto.ts"]}`);
    else expect(migrate([writeProject(after)]).changes).toEqual([]);
  }
  expect(failures.length, failures.slice(0, 3).join("\n")).toBe(0);
  // The comparison proves nothing if the projects are left alone, or if their requests are all rejected. The generator
  // also makes classes that must be left alone, and one of those keeps all four classes of its project as they are.
  expect(totals.converted).toBeGreaterThan(totals.projects * 0.5);
  expect(totals.accepted).toBeGreaterThan(totals.requests * 0.1);
  expect(totals.same).toBeGreaterThan(totals.requests * 0.85);
}, 3_600_000);

test.each([
  ["strict", { noUnusedLocals: true, isolatedModules: true, exactOptionalPropertyTypes: true }],
  ["loose", { strict: false }],
])(
  "the new code compiles wherever the old code did, under %s options",
  (_, options) => {
    const all = Array.from({ length: 60 * SCALE }, (_, index) => generate(index, options)).filter(
      ({ changes }) => changes.length,
    );
    const errors = typeErrors([...all.map(({ project }) => project.files), ...all.map(({ after }) => after)], options);
    const compared = all.flatMap((_, index) => (errors[index].length ? [] : [errors[all.length + index]]));
    expect(compared.flat()).toEqual([]);
    expect(compared.length).toBeGreaterThan(all.length / 2);
  },
  3_600_000,
);
