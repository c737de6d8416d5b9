// A TCP microservice and a WebSocket gateway, set up as the manual says.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import {
  type ArgumentsHost,
  BadRequestException,
  Body,
  Catch,
  Controller,
  type ExceptionFilter,
  Module,
  Param,
  Post,
  UseFilters,
  UseInterceptors,
  UsePipes,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { type ClientProxy, ClientProxyFactory, MessagePattern, Payload, Transport } from "@nestjs/microservices";
import { WsAdapter } from "@nestjs/platform-ws";
import { MessageBody, SubscribeMessage, WebSocketGateway } from "@nestjs/websockets";
import { firstValueFrom, throwError } from "rxjs";
import { RespondWith, WireclassPipe } from "wireclass/nest";
import { User } from "./models.js";
import { envelope } from "./responses.js";

@Catch(BadRequestException)
class IssuesFilter implements ExceptionFilter {
  catch(exception: BadRequestException) {
    return throwError(() => exception.getResponse());
  }
}

@Controller()
class Messages {
  @MessagePattern("create") @RespondWith(User) create(@Payload() user: User) {
    return { ...user, id: 8n };
  }
  @MessagePattern("above") @UseInterceptors(envelope) @RespondWith(User) above() {
    return { fullName: "Ada", password: "a stored hash" };
  }
  @MessagePattern("below") @RespondWith(User) @UseInterceptors(envelope) below() {
    return { fullName: "Ada", password: "a stored hash" };
  }
  @MessagePattern("date") @RespondWith(Date) date() {
    return new Date(0);
  }
  @MessagePattern("invalid") @RespondWith(User) invalid() {
    return { fullName: "Ada", role: "a private value" };
  }
}

@Catch(BadRequestException)
class SocketIssuesFilter implements ExceptionFilter {
  catch(exception: BadRequestException, host: ArgumentsHost) {
    const client = host.switchToWs().getClient<{ send(text: string): void }>();
    client.send(JSON.stringify({ event: "exception", data: exception.getResponse() }));
  }
}

@WebSocketGateway()
@UsePipes(new WireclassPipe())
@UseFilters(new SocketIssuesFilter())
class Gateway {
  @SubscribeMessage("create") @UseInterceptors(envelope) @RespondWith(User) create(@MessageBody() user: User) {
    return { ...user, id: 8n };
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Returns the address of an application that has the gateway, and that forwards each POST to the microservice. */
export async function startMessages(logger: { log(): void; warn(): void; error(): void }): Promise<string> {
  @Module({ controllers: [Messages] })
  class Service {}
  const transport = { transport: Transport.TCP as const, options: { host: "127.0.0.1", port: await freePort() } };
  const service = await NestFactory.createMicroservice(Service, { ...transport, logger });
  service.useGlobalPipes(new WireclassPipe());
  service.useGlobalFilters(new IssuesFilter());
  await service.listen();
  const client: ClientProxy = ClientProxyFactory.create(transport);

  @Controller()
  class Caller {
    @Post(":pattern") call(@Param("pattern") pattern: string, @Body() body: object) {
      return firstValueFrom(client.send(pattern, body)).then(
        (reply) => ({ reply }),
        (error) => ({ error }),
      );
    }
  }
  @Module({ controllers: [Caller], providers: [Gateway] })
  class Front {}
  const app = await NestFactory.create(Front, { logger });
  app.useWebSocketAdapter(new WsAdapter(app));
  await app.listen(0, "127.0.0.1");
  return app.getUrl();
}
