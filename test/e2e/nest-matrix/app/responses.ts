// The results that Nest does not send as JSON by itself, and the routes that are not ordinary ones.
import {
  Controller,
  Get,
  Header,
  HttpCode,
  type NestInterceptor,
  NotFoundException,
  Param,
  Query,
  Res,
  Sse,
  StreamableFile,
  UseInterceptors,
} from "@nestjs/common";
import { ApiQuery } from "@nestjs/swagger";
import { map, of, tap } from "rxjs";
import { t } from "wireclass";
import { RespondWith } from "wireclass/nest";
import { Address, User } from "./models.js";

const row = { id: 7n, fullName: "Ada", password: "a stored hash" };

/** Replaces the method without copying its metadata, as many logging and retry decorators do. */
const Logged: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
  const inner = descriptor.value;
  descriptor.value = async function (...args: unknown[]) {
    return inner.apply(this, args);
  };
};

export const envelope: NestInterceptor = {
  intercept: (_context, next) => next.handle().pipe(map((data) => ({ data }))),
};

const notFoundIfNull: NestInterceptor = {
  intercept: (_context, next) =>
    next.handle().pipe(
      tap((data) => {
        if (data === null) throw new NotFoundException();
      }),
    ),
};

function cache(): NestInterceptor {
  let text: string | undefined;
  const store = (data: unknown): void => {
    text = JSON.stringify(data);
  };
  return { intercept: (_context, next) => (text ? of(JSON.parse(text)) : next.handle().pipe(tap(store))) };
}

@Controller()
export class ResponsesController {
  @Get("wrapped") @Logged @RespondWith(User) wrapped() {
    return row;
  }
  @Get("instance") @RespondWith(User) instance() {
    return Object.assign(new User(), row, { home: { postCode: "N1", doorCode: "1234" }, bornAt: null });
  }
  @Get("lenient") @RespondWith(User, { strict: false }) lenient() {
    return { ...row, id: "7", bornAt: "1815-12-10" };
  }
  @Get("date") @RespondWith(Date) date() {
    return new Date(0);
  }
  @Get("string") @RespondWith(String) string() {
    return '<b>"5"</b>';
  }
  @Get("empty") @RespondWith(String) empty() {
    return "";
  }
  @Get("number") @RespondWith(Number) number() {
    return 0;
  }
  @Get("boolean") @RespondWith(Boolean) boolean() {
    return false;
  }
  @Get("bigint") @RespondWith(BigInt) bigint() {
    return 7n;
  }
  @Get("union-number") @RespondWith(t.union(String, Number)) unionNumber() {
    return 5;
  }
  @Get("union-string") @RespondWith(t.union(String, Number)) unionString() {
    return "5";
  }
  @Get("null") @RespondWith(t.nullable(Address)) null() {
    return null;
  }
  @Get("undefined") @RespondWith(t.nullable(Address)) undefined() {
    return undefined;
  }
  @Get("present") @RespondWith(t.nullable(Address)) present() {
    return { postCode: "N1" };
  }
  @Get("enveloped") @UseInterceptors(envelope) @RespondWith(Date) enveloped() {
    return new Date(0);
  }
  @Get("not-found") @UseInterceptors(notFoundIfNull) @RespondWith(t.nullable(Address)) notFound() {
    return null;
  }
  @Get("cached") @UseInterceptors(cache()) @RespondWith(String) cached() {
    return "5";
  }
  @Get("text") @Header("Content-Type", "text/plain") @RespondWith(String) text() {
    return "plain";
  }
  @Get("by-hand") @RespondWith(String) byHand(@Res() response: { send(body: string): unknown }) {
    response.send("by hand");
  }
  @Get("no-content") @HttpCode(204) @RespondWith(t.nullable(Address)) noContent() {
    return null;
  }
  @Get("file") @RespondWith(t.partial(Address)) file() {
    return new StreamableFile(Buffer.from("a,b"), { type: "text/csv" });
  }
  @Sse("events") @RespondWith(t.object({ id: String, type: String, data: User })) events() {
    const event = { id: "1", type: "joined", data: row };
    return of(event, { ...event, data: { ...row, role: "a private value" } });
  }
  @Get("primitives/:id")
  @ApiQuery({ name: "deleted", required: false })
  primitives(@Param("id") id: number, @Query("deleted") deleted?: boolean, @Query("since") since?: Date) {
    return { id, deleted, year: since?.getUTCFullYear() };
  }
}
