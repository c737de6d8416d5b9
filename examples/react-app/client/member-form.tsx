import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useQueryClient } from "@tanstack/react-query";
import { useForm } from "react-hook-form";
import { describeModel } from "wireclass";
import { formSchema, toFormValues } from "wireclass/form";
import { Member, type Problem, SKILLS } from "../shared/models.js";
import { membersQuery, saveMember } from "./api.js";

const INPUTS = [
  { name: "fullName", label: "Name", type: "text" },
  { name: "workEmail", label: "Email", type: "email" },
  { name: "joinedOn", label: "Joined", type: "date" },
  { name: "weeklyHours", label: "Hours a week", type: "number" },
] as const;

// With `side: "both"` here and in `toFormValues`, the id passes through the form although no control shows it.
const resolver = standardSchemaResolver(formSchema(Member, { side: "both" }));

/** The server names a field by its JSON key, such as `work_email`, and the form by its property, `workEmail`. */
function inputOf({ path }: Problem) {
  const field = describeModel(Member).fields.find(({ name }) => name === path[0]);
  return INPUTS.find(({ name }) => name === field?.property)?.name;
}

export function MemberForm({ member, onClose }: { member: Member; onClose: () => void }) {
  const queryClient = useQueryClient();
  const { register, handleSubmit, setError, formState } = useForm({
    defaultValues: toFormValues(member, { side: "both" }),
    resolver,
  });
  const { errors, isSubmitting } = formState;

  async function save(edited: Member) {
    const result = await saveMember(edited).catch((error: Error): Problem[] => [
      { path: [], message: `The change was not saved: ${error.message}` },
    ]);
    if (result instanceof Member) {
      queryClient.setQueryData(membersQuery.queryKey, (members) =>
        members?.map((each) => (each.id === result.id ? result : each)),
      );
      onClose();
    } else {
      for (const problem of result) setError(inputOf(problem) ?? "root", { message: problem.message });
    }
  }

  return (
    <form noValidate onSubmit={handleSubmit(save)}>
      <h2>Edit {member.fullName}</h2>
      {INPUTS.map(({ name, label, type }) => (
        <div key={name}>
          <label htmlFor={name}>{label}</label>
          <input
            id={name}
            type={type}
            aria-invalid={name in errors}
            aria-describedby={`${name}-issue`}
            {...register(name)}
          />
          <p id={`${name}-issue`} role="alert">
            {errors[name] && `${label} ${errors[name].message}`}
          </p>
        </div>
      ))}
      <fieldset>
        <legend>Skills</legend>
        {SKILLS.map((skill) => (
          <label key={skill}>
            <input type="checkbox" value={skill} {...register("skills")} /> {skill}
          </label>
        ))}
      </fieldset>
      <p role="alert">{errors.root?.message}</p>
      <button type="submit" disabled={isSubmitting}>
        Save
      </button>
      <button type="button" onClick={onClose}>
        Cancel
      </button>
    </form>
  );
}
