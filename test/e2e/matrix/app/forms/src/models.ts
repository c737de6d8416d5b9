import { field, Model, OmitModel, PickModel, serializable, t } from "wireclass";

@serializable({ letterCase: "snake" })
export class Address extends Model {
  @field(t.string({ pattern: /^\d{5}$/ }), { message: "Enter five digits" }) postCode!: string;
}

@serializable({ letterCase: "snake" })
export class Job extends Model {
  @field(t.string({ minLength: 1 })) jobTitle!: string;
  @field(t.integer({ min: 0 })) years!: number;
}

@serializable({ letterCase: "snake" })
export class Applicant extends Model {
  @field(BigInt) id!: bigint;
  @field(t.string({ minLength: 2, trim: true })) fullName!: string;
  @field(t.integer({ min: 18 })) age!: number;
  @field(t.optional(t.integer())) salary?: number;
  @field(t.date({ as: "day" })) startsOn!: Date;
  @field(Boolean) isRemote = true;
  @field(Boolean) wantsNews = false;
  @field(t.set(t.literal("go", "rust", "sql"))) skills = new Set<"go" | "rust" | "sql">();
  @field(Address) homeAddress!: Address;
  @field([Job]) pastJobs: Job[] = [];
}

export class Application extends OmitModel(Applicant, ["id"]) {
  @field(t.file({ maxSize: 1000, types: ["application/pdf"] }), { exclude: "output" }) resume!: File;
  @field(t.optional(t.file({ types: ["image/*"] })), { exclude: "output" }) photo?: File;
  @field([t.file()], { exclude: "output" }) samples: File[] = [];
  @field(String) letter = "";
}

export class Search extends PickModel(Applicant, ["fullName", "salary", "skills", "isRemote"]) {}

/** What a test can compare: the JSON, and each file's name, type and bytes. */
export async function summaryOf(application: Application): Promise<unknown> {
  const { resume, photo, samples } = application;
  const files = [resume, ...(photo ? [photo] : []), ...samples].map(async (file) => ({
    name: file.name,
    type: file.type,
    bytes: [...new Uint8Array(await file.arrayBuffer())],
  }));
  return { ...application.toJSON(), files: await Promise.all(files) };
}
