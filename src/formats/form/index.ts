export { toFormValues } from "./form-values.js";
export { type FormInput, fromForm, tryFromForm } from "./read.js";
export { type FormSchema, formSchema } from "./schema.js";
export { toSearchParams } from "./write.js";
