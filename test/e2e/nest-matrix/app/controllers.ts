import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  HttpCode,
  Param,
  Patch,
  Post,
  Query,
  UseInterceptors,
} from "@nestjs/common";
import { ApiBody, ApiExcludeEndpoint, ApiOkResponse, ApiQuery } from "@nestjs/swagger";
import { of } from "rxjs";
import { t } from "wireclass";
import { RespondWith, WireclassPipe } from "wireclass/nest";
// biome-ignore lint/style/useImportType: the pipe finds a model through its parameter's type, which needs a real import
import {
  Awkward,
  Block,
  Legacy,
  NestPartial,
  Page,
  Search,
  Survey,
  Unmarked,
  UpdateUser,
  User,
  UserPath,
} from "./models.js";
import { envelope } from "./responses.js";

const row = {
  id: 7n,
  fullName: "Ada",
  role: "admin",
  home: { postCode: "N1", latitude: 51 },
  bornAt: null,
  password: "a stored hash",
  note: "Founder",
  loginCount: 3,
};

@Controller("users")
export class UsersController {
  @Post()
  @ApiBody({ description: "The new user." })
  @RespondWith(User)
  create(@Body() user: User) {
    return { ...user, id: 8n };
  }

  @Get()
  @ApiQuery({ name: "tag", description: "Any of these." })
  @RespondWith([User])
  async list(@Query() _search: Search) {
    return [row];
  }

  @Get(":id")
  @ApiOkResponse({ description: "The user." })
  @RespondWith(User)
  find(@Param() { id }: UserPath) {
    return [null, row, { ...row, fullName: 1 }, of(row), undefined][id - 1];
  }

  @Patch(":id")
  @RespondWith(User, { groups: ["staff"], exclude: ["home"] })
  update(@Param("id") _id: string, @Body() { fullName = row.fullName }: UpdateUser) {
    return { ...row, fullName };
  }

  @Post("batch")
  @HttpCode(200)
  @ApiOkResponse({ type: [User] })
  batch(@Body("users", new WireclassPipe({ type: [User] })) users: User[]) {
    return users.map((user) => Object.assign(user, { id: 9n }));
  }
}

@Controller()
export class OtherController {
  @Post("blocks") @RespondWith(Block) blocks(@Body() block: Block) {
    return block;
  }
  @Get("search") search(@Query() search: Search) {
    return search;
  }
  @Get("count") count(@Query("n", new WireclassPipe({ type: t.optional(Number) })) n?: unknown) {
    return { isAbsent: n === undefined, n };
  }
  @Post("survey") survey(@Body() survey: Survey) {
    return survey;
  }
  @Post("unmarked") @ApiExcludeEndpoint() unmarked(@Body() body: Unmarked) {
    return body;
  }
  @Post("nest-partial") nestPartial(@Body() body: NestPartial) {
    return body;
  }
  @Post("legacy") legacy(@Body() body: Legacy) {
    return Object.assign(new Legacy(), body, { secret: "kept" });
  }
  @Get("page") @ApiOkResponse({ type: Page }) page() {
    return { users: [User.fromValues({ id: 1n, fullName: "Ada", password: "a stored hash" })] };
  }
  @Get("awkward") @RespondWith(Awkward) awkward() {
    return { id: "a", maker: "b" };
  }
}

@Controller("bound")
@UseInterceptors(ClassSerializerInterceptor)
export class BoundController {
  @Get("above") @UseInterceptors(ClassSerializerInterceptor) @RespondWith(User) above() {
    return row;
  }
  @Get("enveloped") @UseInterceptors(envelope) @RespondWith(User) enveloped() {
    return row;
  }
  @Get("below") @RespondWith(User) @UseInterceptors(ClassSerializerInterceptor) below() {
    return row;
  }
}
