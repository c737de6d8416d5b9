"use client";
import { useState } from "react";
import { copy, stringify } from "wireclass";
import { User } from "../../models";
import { inspect } from "../inspect";
import { returnInstance, returnNested, returnText, takeInstance, takeText } from "./actions";

export default function Page() {
  const [results, setResults] = useState<Record<string, string>>({});
  async function call() {
    const user = User.fromJSON(await returnText(), { side: "client" });
    const edited = copy(user, { password: "new" });
    setResults({
      returnText: inspect(user),
      returnInstance: await returnInstance().then(inspect, () => '"rejected"'),
      returnNested: inspect((await returnNested()).user),
      takeText: await takeText(stringify(edited, { side: "client" })),
      takeInstance: await takeInstance(edited),
    });
  }
  return (
    <button type="button" onClick={call}>
      Call
      {Object.entries(results).map(([name, result]) => (
        <output key={name} id={name}>
          {result}
        </output>
      ))}
    </button>
  );
}
