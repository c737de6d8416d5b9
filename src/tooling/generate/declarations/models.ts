import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { Project, type SourceFile } from "../../annotations/source/project.js";
import { find } from "../../annotations/source/syntax.js";
import { BadData } from "../../cli/failure.js";
import { chunksOf, inputName } from "../../cli/input.js";
import type { Models, Note } from "../module/form.js";
import { makePrintable } from "../module/settle.js";
import { exportsOf } from "./exports.js";
import { isOnlyNoData, lossOf, whereIs } from "./losses.js";
import { NearestReader } from "./reader.js";
import { Translator } from "./translator.js";

async function open(project: Project, path: string, stdin: Readable): Promise<SourceFile> {
  const bytes = await buffer(chunksOf(path, stdin));
  // The compiler reads UTF-16 too, and lets a stray byte in a comment pass.
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  // An import resolves to the real path, and must lead to this same file.
  const location = await realpath(path).catch(() => resolve(path === "-" ? "stdin.ts" : path));
  const file = project.open(location, new TextDecoder(encoding).decode(bytes));
  if (file.problem) throw new BadData(file.problem.message);
  return file;
}

/** The models for the interfaces, aliases and enums that some files export. */
export async function modelsOfTypes(paths: readonly string[], stdin: Readable): Promise<Models> {
  const project = new Project();
  const files: SourceFile[] = [];
  for (const path of new Set(paths)) files.push(await open(project, path, stdin));
  const [reader, translator] = [new NearestReader(), new Translator()];
  const notes: Note[] = [];
  const onRefusal = (thrown: unknown, what: string): void => void notes.push(lossOf(thrown, `${what} is left out`));
  for (const { name, meaning } of exportsOf(files, onRefusal)) {
    const node =
      find(meaning.nodes, "ClassDeclaration") ??
      find(meaning.nodes, "TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSEnumDeclaration");
    if (!node) continue;
    const note = (text: string): void => void notes.push({ text, where: whereIs(meaning.scope.place(node)) });
    if (
      node.type !== "ClassDeclaration" &&
      "typeParameters" in node &&
      node.typeParameters?.params.some((each) => !each.default)
    ) {
      note(`${name} is generic, so only its uses get models`);
      continue;
    }
    try {
      const type = reader.readMeaning(meaning, node, meaning.scope);
      if (type.kind !== "named" && type.kind !== "enum") note(`${name} is left out, as it is a class`);
      else if (isOnlyNoData(type)) note(`${name} is left out, as it is not data`);
      else translator.addExport(name, type);
    } catch (thrown) {
      onRefusal(thrown, name);
    }
  }
  const declarations = translator.build();
  if (!declarations.length) {
    const reasons = notes.map(({ text, where }) => `\n${where}: ${text}`).join("");
    const subject = paths.length > 1 ? "the files export" : `${inputName(paths[0] as string)} exports`;
    throw new BadData(`${subject} no interface, type alias or enum to make a model of${reasons}`);
  }
  makePrintable(declarations);
  return { declarations, notes, files: [...paths, ...translator.files] };
}
