import { useForm } from "@tanstack/react-form";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { PickModel } from "wireclass";
import { formSchema } from "wireclass/form";
import { Applicant } from "./models.js";

const schema = formSchema(PickModel(Applicant, ["fullName", "age", "homeAddress", "pastJobs"]));
const NAMES = ["fullName", "age", "homeAddress.postCode", "pastJobs[0].jobTitle", "pastJobs[0].years"] as const;

function Apply() {
  const [sent, setSent] = useState<string>();
  const form = useForm({
    defaultValues: { fullName: "", age: "", homeAddress: { postCode: "" }, pastJobs: [{ jobTitle: "", years: "" }] },
    validators: { onChange: schema },
    onSubmit({ value }) {
      const result = schema["~standard"].validate(value);
      if (!result.issues) setSent(JSON.stringify(result.value));
    },
  });
  return (
    <form action={() => form.handleSubmit()}>
      {NAMES.map((name) => (
        <form.Field key={name} name={name}>
          {({ state, handleChange }) => (
            <>
              <input name={name} value={state.value} onChange={(event) => handleChange(event.target.value)} />
              {state.meta.errors[0] && <p>{`${name}: ${state.meta.errors[0].message}`}</p>}
            </>
          )}
        </form.Field>
      ))}
      <button type="submit">Apply</button>
      {sent && <output>{sent}</output>}
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Apply />);
