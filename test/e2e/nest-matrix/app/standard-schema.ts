import { Body, Controller, Post, StandardSchemaValidationPipe, UsePipes } from "@nestjs/common";
import { standardSchema } from "wireclass/schema";
import { Block, User } from "./models.js";

@Controller("standard")
@UsePipes(new StandardSchemaValidationPipe())
export class StandardController {
  @Post("user") user(@Body({ schema: standardSchema(User) }) user: unknown) {
    return { isUser: user instanceof User };
  }
  @Post("block") block(@Body({ schema: standardSchema(Block) }) block: unknown) {
    return block;
  }
}
