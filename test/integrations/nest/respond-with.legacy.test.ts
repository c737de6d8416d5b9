// test/e2e/nest-matrix has the ordinary uses, on every version. These are the ways in which controllers are put together.
import "reflect-metadata";
import { Controller, Get, Header, Module, Param, Scope, UseGuards } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { firstValueFrom, of } from "rxjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { field, serializable } from "wireclass";
import { RespondWith } from "wireclass/nest";
import { mistakeIn } from "../../support/issues.js";

@serializable({ letterCase: "snake" })
class User {
  @field(String, { validate: () => "never run" }) fullName!: string;
  @field(String, { exclude: "output" }) password!: string;
}

const row = { fullName: "Ada", password: "a stored hash" };

/** Wraps a method as tracing and transaction decorators do, but passes on no argument. */
const Wrapped: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
  const inner = descriptor.value;
  descriptor.value = function () {
    return inner.call(this);
  };
  for (const key of Reflect.getMetadataKeys(inner)) {
    Reflect.defineMetadata(key, Reflect.getMetadata(key, inner), descriptor.value);
  }
};

@Controller("users")
class Users {
  @Get("plain") @RespondWith(User) plain() {
    return row;
  }
  @RespondWith(User) @Get("above") above() {
    return row;
  }
  @Get("wrapped") @Wrapped @RespondWith(User) wrapped() {
    return row;
  }
  @Get("unselected") @RespondWith(User) unselected() {
    return { fullName: "Ada" };
  }
  @Get("builder") @RespondWith(User) builder() {
    // biome-ignore lint/suspicious/noThenProperty: as an ORM's query builder has
    return { then: (resolve) => resolve(row) };
  }
  @Get("promised-observable") @RespondWith(User) async promisedObservable() {
    return of(row);
  }
  @Get("observed-misfit") @RespondWith(User) observedMisfit() {
    return of({ fullName: 1 });
  }
  @Get("delegating") @RespondWith(User) delegating() {
    return this.plain();
  }
  @Get("counting/:name") @RespondWith(User) counting(@Param("name") name: string) {
    // biome-ignore lint/complexity/noArguments: no parameter could show an extra one
    return { fullName: `${name} of ${arguments.length}` };
  }
  @UseGuards({ canActivate: () => false }) @Get("guarded") @RespondWith(User) guarded() {
    return row;
  }
  @Get("header") @RespondWith(User) @Header("x-kept", "yes") header() {
    return row;
  }
}

@Controller({ path: "staff", scope: Scope.REQUEST })
class Staff extends Users {
  @Get("above") @RespondWith(User) override above() {
    return { ...super.above(), fullName: `Dr ${super.above().fullName}` };
  }
}

@Module({ controllers: [Users, Staff] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
beforeAll(() => app.listen(0, "127.0.0.1"));
afterAll(() => app.close());
const get = async (path) => fetch(`${await app.getUrl()}/${path}`);

test.each([
  ["users/plain", "Ada"],
  ["users/above", "Ada"],
  ["users/wrapped", "Ada"],
  ["users/unselected", "Ada"],
  ["users/builder", "Ada"],
  ["users/promised-observable", "Ada"],
  ["users/delegating", "Ada"],
  ["users/counting/Ada", "Ada of 1"],
  ["staff/plain", "Ada"],
  ["staff/above", "Dr Ada"],
])("%s is written", async (path, name) => {
  expect(await (await get(path)).json()).toEqual({ full_name: name });
});

test("the method's other decorators still hold", async () => {
  expect((await get("users/guarded")).status).toBe(403);
  expect((await get("users/header")).headers.get("x-kept")).toBe("yes");
});

test("an invalid result in an observable is a 500", async () => {
  expect((await get("users/observed-misfit")).status).toBe(500);
});

test("a direct call gets the result as it is", () => {
  expect(app.get(Users).plain()).toBe(row);
});

test("a handler that is no HTTP route is written by an interceptor", async () => {
  class Messages {
    @RespondWith(User) find() {}
  }
  await Promise.resolve();
  const [interceptor] = Reflect.getMetadata("__interceptors__", Messages.prototype.find);
  expect(await firstValueFrom(interceptor.intercept({}, { handle: () => of(row) }))).toEqual({ full_name: "Ada" });
});

test.each([
  [() => RespondWith(undefined), "write () => T"],
  [() => RespondWith(User, { group: ["a"] }), 'unknown option "group"'],
  [() => RespondWith(User)(Users.prototype, "plain", { value: Users.prototype.plain }), "has @RespondWith twice"],
])("rejects %s", (decorate, message) => {
  expect(mistakeIn(decorate)).toContain(message);
});
