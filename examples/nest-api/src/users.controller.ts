import { randomBytes, scrypt } from "node:crypto";
import { promisify } from "node:util";
import {
  Body,
  ConflictException,
  Controller,
  Get,
  Inject,
  NotFoundException,
  Param,
  Patch,
  Post,
  Query,
} from "@nestjs/common";
import { and, eq, gt, inArray } from "drizzle-orm";
import { RespondWith } from "wireclass/nest";
import { DATABASE, type Database, users } from "./database.js";
// biome-ignore lint/style/useImportType: the pipe finds a model through its parameter's type, which needs a real import
import { UpdateUser, User, UserFilter, UserPath } from "./users.models.js";

const UNIQUE_VIOLATION = "23505";

async function hashed(password: string): Promise<string> {
  const salt = randomBytes(16).toString("hex");
  return `${salt}:${((await promisify(scrypt)(password, salt, 32)) as Buffer).toString("hex")}`;
}

function rejectTakenEmail(error: { cause?: { code?: string } }): never {
  throw error.cause?.code === UNIQUE_VIOLATION ? new ConflictException("That email address is taken.") : error;
}

function notFound(): never {
  throw new NotFoundException("There is no such user.");
}

/** Every handler returns whole rows, password included. `@RespondWith` sends only what `User` writes. */
@Controller("users")
export class UsersController {
  constructor(@Inject(DATABASE) private readonly db: Database) {}

  @Post()
  @RespondWith(User)
  async create(@Body() { email, fullName, password, plan, address }: User) {
    // The spread keeps the property names in the JSON column. An instance would be stored with its wire keys.
    const values = { email, fullName, plan, address: address && { ...address }, password: await hashed(password) };
    const [row] = await this.db.insert(users).values(values).returning().catch(rejectTakenEmail);
    return row;
  }

  @Get()
  @RespondWith([User])
  list(@Query() { plan, createdAfter, pageSize }: UserFilter) {
    const onPlan = plan.length ? inArray(users.plan, plan) : undefined;
    const recent = createdAfter && gt(users.createdAt, createdAfter);
    return this.db.select().from(users).where(and(onPlan, recent)).orderBy(users.id).limit(pageSize);
  }

  @Get(":id")
  @RespondWith(User)
  async find(@Param() { id }: UserPath) {
    const [row] = await this.db.select().from(users).where(eq(users.id, id));
    return row ?? notFound();
  }

  @Patch(":id")
  @RespondWith(User)
  async update(@Param() path: UserPath, @Body() { email, fullName, plan, address }: UpdateUser) {
    const changes = { email, fullName, plan, address: address && { ...address } };
    if (Object.values(changes).every((value) => value === undefined)) return this.find(path);
    const update = this.db.update(users).set(changes).where(eq(users.id, path.id));
    const [row] = await update.returning().catch(rejectTakenEmail);
    return row ?? notFound();
  }
}
