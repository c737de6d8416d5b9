import { Digits } from "../../../runtime/json/print.js";
import type { Streams } from "../../cli/command.js";
import { documentsIn, parseIn } from "../../cli/documents.js";
import { BadData } from "../../cli/failure.js";
import { chunksOf, inputName, isLinesFile } from "../../cli/input.js";
import { observe, Place } from "./evidence.js";

/** All that the documents of some files hold. */
export async function readSamples(files: readonly string[], { stdin }: Streams): Promise<Place> {
  const root = new Place();
  const number = (digits: string): Digits => new Digits(digits);
  let total = 0;
  for (const file of files) {
    const label = inputName(file);
    const before = total;
    for await (const documents of documentsIn(chunksOf(file, stdin), label)) {
      for (const document of documents) observe(root, parseIn(label, document, { number }));
      total += documents.length;
    }
    if (total === before && !isLinesFile(file)) throw new BadData(`${label}: the input is empty`);
  }
  if (!total) throw new BadData("the sample files contain no document");
  return root;
}
