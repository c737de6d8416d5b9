import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { useForm } from "react-hook-form";
import { formSchema } from "wireclass/form";
import { Application, summaryOf } from "./models.js";

const resolver = standardSchemaResolver(formSchema(Application));
const SHOWN = ["fullName", "age", "startsOn", "homeAddress.postCode", "pastJobs.0.years", "resume"];

function Apply() {
  const { register, handleSubmit, formState, getFieldState } = useForm({ resolver });
  const [summary, setSummary] = useState<unknown>();
  const messageAt = (name: string): string | undefined => getFieldState(name, formState).error?.message;
  return (
    <form onSubmit={handleSubmit(async (application) => setSummary(await summaryOf(application)))}>
      <input {...register("fullName")} />
      <input {...register("age")} type="number" />
      <input {...register("salary", { valueAsNumber: true })} type="number" />
      <input {...register("startsOn", { valueAsDate: true })} type="date" />
      <input {...register("isRemote")} type="checkbox" defaultChecked />
      <input {...register("skills")} type="checkbox" value="go" />
      <input {...register("skills")} type="checkbox" value="sql" />
      <input {...register("homeAddress.postCode")} />
      <input {...register("pastJobs.0.jobTitle")} />
      <input {...register("pastJobs.0.years")} />
      <input {...register("resume")} type="file" />
      <input {...register("photo")} type="file" />
      <input {...register("samples")} type="file" multiple />
      <button type="submit">Apply</button>
      {SHOWN.filter(messageAt).map((name) => (
        <p key={name}>{`${name}: ${messageAt(name)}`}</p>
      ))}
      {summary !== undefined && <output>{JSON.stringify(summary)}</output>}
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Apply />);
