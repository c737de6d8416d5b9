// A Nest application written against release ed29f76. It must go on compiling and running. Never change it.
// Nest's decorators are called by hand, since ../tsconfig.json compiles standard ones.
import "reflect-metadata";
import { Body, Controller, Module, ParseIntPipe, Post } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { DocumentBuilder } from "@nestjs/swagger";
import { type DecodeError, field, Model } from "wireclass";
import { RespondWith, type RespondWithOptions, WireclassPipe, type WireclassPipeOptions } from "wireclass/nest";
import { createDocument } from "wireclass/swagger";

class User extends Model {
  @field(String) name!: string;
  @field(Number) age = 36;
  @field(String, { groups: ["staff"] }) team = "core";
  @field(String) mail = "";
}

async function outcomeOf(options: WireclassPipeOptions, metatype: new () => unknown, value: unknown) {
  try {
    return await new WireclassPipe(options).transform(value, { type: "body", metatype });
  } catch (thrown) {
    return (thrown as Error).name;
  }
}

/** What a pipe gives or throws, with each new option. */
export function pipeEveryWay(): Promise<unknown[]> {
  const exceptionFactory = (error: DecodeError) => new RangeError(error.message);
  return Promise.all([
    outcomeOf({ nulls: "absent", onRecovered() {}, message: () => undefined }, User, { name: "Bo", age: null }),
    outcomeOf({ otherwise: new ParseIntPipe() }, Number, "7"),
    outcomeOf({ otherwise: "reject" }, class Unchecked {}, {}),
    outcomeOf({ exceptionFactory }, User, {}),
  ]);
}

/** Serves one route, and gives its answer and the application's OpenAPI document. */
export async function serveOneRoute() {
  class Users {
    create(user: User) {
      return { ...user, team: "docs", mail: "bo@example.com", tenant: 3 };
    }
  }
  const options: RespondWithOptions = { groups: ["staff"], omit: "defaults", exclude: ["mail"] };
  const route = [Users.prototype, "create", Object.getOwnPropertyDescriptor(Users.prototype, "create") ?? {}] as const;
  Reflect.defineMetadata("design:paramtypes", [User], Users.prototype, "create");
  Body()(Users.prototype, "create", 0);
  for (const decorate of [RespondWith(User, options), Post()]) decorate(...route);
  Controller("users")(Users);
  class AppModule {}
  Module({ controllers: [Users] })(AppModule);

  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  try {
    app.useGlobalPipes(new WireclassPipe());
    const document = createDocument(app, new DocumentBuilder().build(), { operationIdFactory: (_, method) => method });
    await app.listen(0, "127.0.0.1");
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: '{"name":"Bo"}' };
    const response = await fetch(`${await app.getUrl()}/users`, request);
    return { answer: await response.text(), operation: document.paths["/users"]?.post };
  } finally {
    await app.close();
  }
}
