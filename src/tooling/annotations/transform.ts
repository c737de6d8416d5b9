import { rewriteAsDecorators } from "./emit/as-decorators.js";
import { rewriteAsDefine } from "./emit/as-define.js";
import { type CodeStyle, importStatement } from "./emit/names.js";
import { buildStepMember, createPlanner } from "./emit/plan.js";
import { mayHoldDecorators, mayHoldModels, mayWrapDecorators } from "./models/find.js";
import { needPeers, peer } from "./peers.js";
import { Project } from "./source/project.js";

/** A source map, as hosts take it. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** A file with its models declared by calls. It is still TypeScript. */
export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
  /** Whether decorators remain in it, for a compiler to lower. */
  readonly keepsDecorators: boolean;
}

/** The files that may hold a model. */
export const SOURCE_FILES: RegExp = /\.[cm]?[jt]sx?$/;

/** The build step that every plugin runs. It keeps what it has parsed, so a host makes one and keeps it. */
export class Transformer {
  readonly project: Project;
  readonly #plan: ReturnType<typeof createPlanner>;

  constructor(style: Omit<CodeStyle, "isSource">) {
    needPeers("the build step of wireclass", "oxc-parser", "oxc-resolver", "magic-string");
    this.project = new Project();
    this.#plan = createPlanner({ ...style, isSource: false });
  }

  /**
   * Rewrites the models in a file; gives `undefined` if it has none. `watch` is told of each other file that the result
   * rests on, even when that is a `BuildError`, since the cure may lie there.
   */
  transform(text: string, path: string, watch?: (path: string) => void): Transformed | undefined {
    if (!SOURCE_FILES.test(path) || !mayHoldModels(text)) return undefined;
    this.project.begin();
    try {
      return this.#rewrite(text, path);
    } finally {
      for (const file of this.project.used) if (file.path !== path) watch?.(file.path);
    }
  }

  /** Whether a file that `transform` leaves alone may still hold a model, through decorators of the user's own. */
  mayWrapDecorators(text: string, path: string): boolean {
    if (!SOURCE_FILES.test(path) || !mayHoldDecorators(text)) return false;
    this.project.begin();
    const file = this.project.open(path, text);
    return !file.problem && mayWrapDecorators(file);
  }

  #rewrite(text: string, path: string): Transformed | undefined {
    const file = this.project.open(path, text);
    // The host words a syntax error better, and may know syntax that this parser does not.
    if (file.problem && !text.includes("wireclass/auto")) return undefined;
    if (file.problem) throw file.problem;
    const { classes, names, layout, keepsDecorators } = this.#plan(file);
    if (!classes.length) return undefined;
    const code = new (peer("magic-string").default)(text);
    for (const { model, fields, constants, keepsDecorators } of classes) {
      if (!keepsDecorators) rewriteAsDefine(code, model, fields, constants, names);
      else if (model.isAuto) {
        rewriteAsDecorators(code, model, fields, constants, names, layout);
        for (const {
          decorator: { expression },
          callee,
        } of model.marks) {
          code
            .update(callee.start, callee.end, `(${buildStepMember(names, "explicit")}`)
            .appendLeft(expression.end, ")");
        }
      }
    }
    // After the file's own imports, so that the order in which those load stays as it is.
    const last = file.program.body.filter((statement) => statement.type === "ImportDeclaration").at(-1);
    const imports = names.added.map((each) => ` ${importStatement(each, layout.quote)};`).join("");
    if (last) code.prependLeft(last.end, text[last.end - 1] === ";" ? imports : `;${imports}`);
    const { version, sources, names: mapped, mappings } = code.generateMap({ source: path, hires: "boundary" });
    const map = { version, sources, sourcesContent: [text], names: mapped, mappings };
    return { code: code.toString(), map, keepsDecorators };
  }
}

/** The code with its source map in a comment, for a host that takes no map beside it. */
export function withInlineMap({ code, map }: Pick<Transformed, "code" | "map">): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
