// A code-first GraphQL application whose input classes are models.
import { ApolloDriver } from "@nestjs/apollo";
import { Body, Controller, Get, Module, Post, type Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  Args,
  ArgsType,
  Field,
  GraphQLModule,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
} from "@nestjs/graphql";
import { field, fromTrusted, serializable, t } from "wireclass";
import { RespondWith, WireclassPipe } from "wireclass/nest";

@InputType()
@serializable({ letterCase: "snake" })
class PlaceInput {
  @Field() @field(t.string({ minLength: 2 })) postCode!: string;
}

@InputType()
@serializable({ letterCase: "snake", nulls: "keep" })
class PersonInput {
  @Field() @field(t.string({ trim: true, minLength: 2 }), { name: "name" }) fullName!: string;
  @Field({ nullable: true }) @field(t.optional(Date)) bornAt?: Date;
  @Field(() => [PlaceInput], { nullable: true }) @field(t.optional([PlaceInput])) pastHomes?: PlaceInput[];
  @Field({ nullable: true }) @field(t.optional(Boolean), { exclude: "input" }) isAdmin?: boolean;
}

@ArgsType()
@serializable({ letterCase: "snake" })
class PageArgs {
  @Field(() => Int, { nullable: true }) @field(t.integer({ max: 50 })) pageSize: number = 20;
}

@ObjectType()
@serializable({ letterCase: "snake" })
class Person {
  @Field() @field(String) fullName!: string;
  @Field() @field(Date) bornAt!: Date;
}

@ObjectType()
@serializable
class Card {
  @Field() @field(t.enum(["visa", "amex"])) brand!: "visa" | "amex";
  @Field() @field(String, { encoder: (digits) => digits.slice(-4) }) digits!: string;
}

const row = { fullName: "Ada", bornAt: new Date(0) };
const shown = (value: unknown) => JSON.stringify({ is: value?.constructor.name ?? `${value}`, ...(value as object) });

@Resolver(() => Person)
class People {
  @Mutation(() => String) create(@Args("input") input: PersonInput) {
    return shown(input);
  }
  @Query(() => String) search(@Args("near", { nullable: true }) near?: PlaceInput) {
    return shown(near);
  }
  @Query(() => String) page(@Args() args: PageArgs) {
    return shown(args);
  }
  @Query(() => String) places(
    @Args("places", { type: () => [PlaceInput], nullable: true }, new WireclassPipe({ type: [PlaceInput] }))
    places?: PlaceInput[],
  ) {
    return `${places?.map(({ postCode }) => postCode)}`;
  }
  @ResolveField(() => String) distance(@Args("from", { nullable: true }) from?: PlaceInput) {
    return shown(from);
  }
  @Query(() => Person) person() {
    return fromTrusted(Person, row);
  }
  @Query(() => Card) @RespondWith(Card) card(@Args("brand") brand: string) {
    return { brand: brand === "other" ? "a private value" : brand, digits: "4242424242424242" };
  }
}

@Resolver()
class Dated {
  @Query(() => Date) @RespondWith(Date) now() {}
}

@Resolver()
class Renamed {
  @Query(() => [Person]) @RespondWith([Person]) everyone() {}
}

type Logger = { log(): void; warn(): void; error(): void };

/** The message with which an application that has this resolver fails to start. */
async function startUpError(provider: Type, logger: Logger): Promise<string> {
  @Module({ providers: [provider] })
  class Broken {}
  return NestFactory.createApplicationContext(Broken, { logger, abortOnError: false }).then(
    () => "it started",
    (error) => `${error.name}: ${error.message}`,
  );
}

export async function startGraphql(logger: Logger): Promise<string> {
  @Controller()
  class Rest {
    @Post("place") place(@Body("place") place: PlaceInput) {
      return place;
    }
    @Get("start-up") async startUp() {
      return [await startUpError(Dated, logger), await startUpError(Renamed, logger)];
    }
  }
  const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false });
  @Module({ imports: [graphql], controllers: [Rest], providers: [People] })
  class Application {}
  const app = await NestFactory.create(Application, { logger, abortOnError: false });
  app.useGlobalPipes(new WireclassPipe());
  await app.listen(0, "127.0.0.1");
  return app.getUrl();
}
