// Starts the same controllers under four set-ups, and the other applications. It sends their addresses to the parent.
import "reflect-metadata";
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  type INestApplication,
  Module,
  type PipeTransform,
  type Type,
  ValidationPipe,
} from "@nestjs/common";
import { APP_PIPE, NestFactory, Reflector } from "@nestjs/core";
import { ApiExcludeController, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { WireclassPipe } from "wireclass/nest";
import { createDocument } from "wireclass/swagger";
import { BoundController, OtherController, UsersController } from "./controllers.js";
import { ResponsesController } from "./responses.js";

const [version, adapter] = process.argv.slice(2);

/** Imports what only some versions have, unseen by the compiler. */
const load = (name: string) => import(name);

// Nest has one logger for the whole process.
const log: string[] = [];
const keep = (message?: unknown): void => void log.push(String(message));
const logger = { log() {}, warn: keep, error: keep };

async function start(pipe: PipeTransform, prepare?: (app: INestApplication) => void, own?: Type[]): Promise<string> {
  const config = (openapi: string) => ({ ...new DocumentBuilder().build(), openapi });

  @Controller("inspect")
  @ApiExcludeController()
  class InspectController {
    @Get("log") log() {
      return log;
    }
    @Get("3.0") older() {
      return createDocument(app, config("3.0.0"));
    }
    @Get("3.1") newer() {
      return createDocument(app, config("3.1.0"));
    }
    @Get("unwrapped") unwrapped() {
      return SwaggerModule.createDocument(app, config("3.0.0"));
    }
  }

  const standard = Number(version) < 12 ? [] : [(await load("./standard-schema.js")).StandardController];
  @Module({
    controllers: [InspectController, ...(own ?? [UsersController, OtherController, BoundController, ...standard])],
    providers: [{ provide: APP_PIPE, useValue: pipe }],
  })
  class AppModule {}

  const options = { logger, abortOnError: false };
  const app: INestApplication =
    adapter === "fastify"
      ? await NestFactory.create(AppModule, new (await load("@nestjs/platform-fastify")).FastifyAdapter(), options)
      : await NestFactory.create(AppModule, options);
  prepare?.(app);
  await app.listen(0, "127.0.0.1");
  return app.getUrl();
}

async function main(): Promise<void> {
  const serializerOptions = { strategy: "excludeAll" as const, excludePrefixes: ["_"], type: class Other {} };
  const callbacks = Number(version) < 11 ? [] : [(await load("./callbacks.js")).CallbacksController];
  process.send?.({
    beside: await start(new WireclassPipe({ otherwise: new ValidationPipe({ whitelist: true }) }), (app) =>
      app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
    ),
    rejecting: await start(new WireclassPipe({ otherwise: "reject" })),
    serialized: await start(new WireclassPipe(), (app) =>
      app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), serializerOptions)),
    ),
    plain: await start(new WireclassPipe()),
    responses: await start(new WireclassPipe({ transform: true }), undefined, [ResponsesController, ...callbacks]),
    ...(adapter === "express" && {
      messages: await (await import("./messages.js")).startMessages(logger),
      graphql: await (await import("./graphql.js")).startGraphql(logger),
    }),
  });
}

process.on("disconnect", () => process.exit());
void main();
