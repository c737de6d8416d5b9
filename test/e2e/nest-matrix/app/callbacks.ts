import { Body, Controller, Post } from "@nestjs/common";
import { ApiCallbacks } from "@nestjs/swagger";
import { field, serializable } from "wireclass";
import { User } from "./models.js";

/** No route reads or writes this class. */
@serializable
class Payment {
  @field(String, { exclude: "input" }) id!: string;
  @field(String, { exclude: "output" }) cardNumber!: string;
}

const callback = { callbackUrl: "{$request.query.url}", method: "post", expectedResponse: { status: 200 } };

@Controller()
export class CallbacksController {
  @Post("subscriptions")
  @ApiCallbacks(
    { ...callback, name: "joined", requestBody: { type: User } },
    { ...callback, name: "paid", requestBody: { type: Payment } },
  )
  subscribe(@Body() _user: User) {}
}
