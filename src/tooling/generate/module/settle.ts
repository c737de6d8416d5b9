import { childrenOf, classOf, type ExportNode, lineOf, type TypeNode, UNKNOWN } from "./form.js";
import { inDependencyOrder } from "./order.js";

/** Leaves each class the nearest parent whose fields it has unchanged. The fields of any other are merged in. */
function settleParents(declarations: readonly ExportNode[]): void {
  const settled = declarations.map((declaration) => {
    const body = classOf(declaration);
    const own = new Set(body?.fields);
    const fits = (candidate: ExportNode): boolean => {
      const line = lineOf(candidate);
      // Below a tagged class, one with no tag of its own could not be written.
      const mayExtend = body?.tagValue !== undefined || line.every((each) => classOf(each)?.tag === undefined);
      return mayExtend && !line.includes(declaration) && !!classOf(candidate)?.fields.every((field) => own.has(field));
    };
    return { body, parent: lineOf(declaration).slice(1).find(fits) };
  });
  for (const { body, parent } of settled) if (body) body.parent = parent;
}

/** The aliases that a type is, or is one of, with no collection or class between. */
function bareAliases(type: TypeNode): ExportNode[] {
  if (type.kind === "named") return classOf(type.target) ? [] : [type.target];
  return type.kind === "union" || type.kind === "nullable" ? childrenOf(type).flatMap(bareAliases) : [];
}

/** An alias that is one of its own alternatives would not compile, and reading it would never end. */
function cutEmptyCycles(declarations: readonly ExportNode[]): void {
  const next = ({ body }: ExportNode): ExportNode[] => (body.kind === "alias" ? bareAliases(body.type) : []);
  for (const declaration of declarations) {
    if (!inDependencyOrder(next(declaration), next).includes(declaration)) continue;
    declaration.body = { kind: "alias", type: UNKNOWN };
    declaration.notes.push({
      text: "this type is defined only by itself, so the model accepts any value",
      where: declaration.origin?.where,
    });
  }
}

/** Turns what a source would like into what a module can have. */
export function makePrintable(declarations: readonly ExportNode[]): void {
  settleParents(declarations);
  cutEmptyCycles(declarations);
}
