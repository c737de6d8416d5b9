import { parse } from "node:querystring";
import fc from "fast-check";
import { expect, test } from "vitest";
import { EncodeError, t } from "wireclass";
import { fromForm, toSearchParams } from "wireclass/form";
import { WireclassPipe } from "wireclass/nest";
import { arbitraryCase, runs, snapshot } from "../../support/arbitrary-model.js";

test("the pipe reads a written query as fromForm does", () => {
  let compared = 0;
  const property = fc.property(arbitraryCase({ with: ["ambiguity"] }), (given) => {
    const type = t.object({ it: given.type });
    let query: string;
    try {
      query = `${toSearchParams({ it: given.value }, { ...given.writeOptions, type })}`;
    } catch (error) {
      if (error instanceof EncodeError) return;
      throw error;
    }
    compared++;
    const pipe = new WireclassPipe({ ...given.readOptions, type });
    const piped = pipe.transform(parse(query, "&", "=", { maxKeys: 0 }), { type: "query" });
    expect(snapshot(piped), query).toBe(snapshot(fromForm(type, query, given.readOptions)));
  });
  fc.assert(property, runs(100));
  expect(compared).toBeGreaterThan(0);
});
