import { BuildError, type SourcePlace } from "../../annotations/build-error.js";
import { find } from "../../annotations/source/syntax.js";
import { type Described, innerTypes, type Reference } from "../../annotations/types/described.js";
import { exportNamed } from "../project/origin.js";
import { differs, type Note } from "../report/report.js";

const NOT_JSON: Partial<Record<Described["kind"], string>> = {
  date: "Date",
  url: "URL",
  bytes: "Uint8Array",
  bigint: "bigint",
  set: "Set",
  map: "Map",
};

/** Whether a reference is to a class with `@serializable`, or to the `X` of `Infer<typeof X>`. */
function isModel({ to }: Reference): boolean {
  if (typeof to === "string") return false;
  const declared = find(to.nodes, "ClassDeclaration");
  if (!declared) return to.nodes.every(({ type }) => type === "VariableDeclarator");
  const names = [...declared.decorators.map(({ expression }) => expression), declared.superClass ?? []].flat();
  return names.some((node) =>
    exportNamed({ node: node.type === "CallExpression" ? node.callee : node, scope: to.scope }, "wireclass"),
  );
}

/** Lists the values in a type that reading will convert. Throws a `BuildError` if JSON cannot hold the type. */
export function changesOfKind(
  type: Described,
  subject: string,
  place: SourcePlace,
  seen: Set<Described> = new Set(),
): Note[] {
  if (seen.has(type)) return [];
  if (type.kind === "named") return changesOfKind(type.target(), type.name || subject, place, seen.add(type));
  if (type.kind === "object") {
    return type.properties.flatMap((each) => changesOfKind(each.type(), `${subject}.${each.name}`, each.place, seen));
  }
  if (type.kind === "file") throw new BuildError("a File is not JSON data", place);
  const reference = type.kind === "partial" ? type.of : type.kind === "reference" ? type : undefined;
  const name = reference && (typeof reference.to === "string" ? reference.to : reference.to.name);
  if (reference && !isModel(reference))
    throw new BuildError(`the class ${name} is not a model; mark it @serializable`, reference.place);
  const kind = name ?? NOT_JSON[type.kind];
  const inner = innerTypes(type).flatMap((each) => changesOfKind(each, subject, place, seen));
  return kind ? [differs(place, `${subject} (${kind})`, "valueKind"), ...inner] : inner;
}
