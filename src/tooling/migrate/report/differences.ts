/**
 * Every way in which converted code can behave differently, under the heading that the report gives it. The first
 * heading matters most, because such input used to be stopped.
 */
export const DIFFERENCES = {
  "Input that was rejected may now be accepted": {
    query:
      'a query is read leniently: "5" fits a number, one value fits a list, keys and enums match in any case, and "" counts as absent',
    conversion:
      'it is converted by strict: false, so "" counts as absent, and values such as objects, true for a number or "0x1f" are rejected',
    dateText: "a Date now accepts a timestamp string, which @IsDate rejected without @Type(() => Date)",
    minLength: "minLength counts a variation selector, as in some emoji, as a character",
    defaultUnchecked: "the default value is used without being validated",
    nestedNull: "null is now accepted, because the field is optional and the class keeps nulls",
    nestedUntyped: "@ValidateNested had no @Type; now only the presence of an object is checked, and not its content",
    implicitArray: "implicit conversion replaced each object in it by an empty array; objects now stay as they are",
    droppedUnread: "its value is dropped without being transformed first, so a transform can no longer fail on it",
    nestedInstance: "in an existing instance, a plain object now passes for the nested class if its content is valid",
    exposedAbsent:
      "a missing key now keeps the default, and does not call the transform; @Expose made it undefined first",
    skippedKey: "its key is now skipped in input, where forbidNonWhitelisted rejected it",
    noValidators: "a class without validators is now read, where validate() reported an unknown value",
    inactiveGroup: "outside its validation groups, the field is neither read nor written",
    customObject: "the validator or condition now gets a plain object, with only the fields of this class",
    partialDefaults: "PartialType now applies no defaults, and a null or missing value skips the transforms",
    definedFields: "it has no validator and was always set, so forbidNonWhitelisted rejected every request",
    twoPipes:
      "two pipes read it here, and the second now gets the request itself and not the first one's result; so a transform applies once, and a key that the first pipe removed can be rejected",
    metadata: "this reads class-validator's metadata, which converted classes no longer have",
  },
  "Input that was accepted may now be rejected": {
    typeChecked: "no validator checked its type; it must now match the annotation",
    stringConversion: "a value that was converted to text, such as an object or a list, may now be rejected",
    nestedChecked: "the nested value was not validated; it is now checked, and keeps only its fields",
    nestedShape:
      "an array no longer passes for one object, nor an object for a list; the items of a list must be objects",
    listRequired: "each: true also let a single value pass; it must now be a list",
    maxLength: "maxLength counts a variation selector, as in some emoji, as a character",
    enumNames: "@IsEnum also accepted the names of a numeric enum; now only its values pass",
    dateConversion:
      "numbers, impossible days and formats other than ISO 8601 are rejected, and a time without an offset is UTC",
    conditionalNested:
      "a nested object is converted and checked together, whatever @ValidateIf says about other properties",
    renamedKey: "the property's own name is now an unknown key",
    exposedOnly: "keys that are not exposed are now rejected, where they were dropped before validation",
    nowValidates: "plainToInstance checked nothing; this now throws a DecodeError for invalid data",
    notData:
      "a function, NaN, a cycle or an undefined item in the data is now rejected, except inside an instance of a class",
    missingBody:
      "a request with no body, or with an array or text as its body, is now rejected even if every field is optional",
    cast: "data that does not match the type, invalid JSON, and an integer that a number would round now throw a DecodeError",
  },
  "Values that change": {
    booleanConversion:
      '"false", "0", "no" and "off" now give false, where they gave true; text that is not a boolean is rejected',
    normalizedNull: "null now stays null, so a PATCH may clear the value; the transform made it undefined, or threw",
    unknownKeys: "keys that the class does not declare are dropped, where they were copied to the instance",
    notAField: "it has no validator, so it is not a field: it keeps its default, and JSON.stringify leaves it out",
    keepsDefault: "it has no validator, so whitelist deleted its default value; the value now stays",
    transformOrder:
      "the transform now gets plain data instead of an instance, and an issue inside the value is reported at this field",
    encoderNull: "in output, the transform is no longer called for null or for a missing value",
    transformOnce: "the transform now runs only in reading; class-transformer also ran it when writing",
    groupsDropped: "every caller uses the same validation groups, so the rules for those groups now always apply",
    instances:
      "without transform: true, handlers got plain objects; they now get instances, with defaults and converted values",
    invalidValue: "if the data is invalid, this variable is now undefined",
    written:
      "JSON.stringify and toJSON now follow the fields: they skip excluded and undeclared properties, and throw if a value is invalid or missing",
    plainOutput:
      "the result is now JSON data, so a Date is a string; it throws an EncodeError if a value is invalid or missing",
    keptDecorators:
      "it keeps its class-transformer decorators, because class-transformer still writes objects in this project",
    valueKind: "was plain JSON data, and is now converted to the declared type",
    largeIntegers:
      "an integer too large for a number is now a bigint under an unknown key or an unknown type, and keys are in the order of the type",
    loadsModule:
      "this file now loads the module of the type at run time, with that module's own imports and side effects",
  },
  "Errors and documentation that change": {
    messages: "validation errors have wireclass's wording, and a value may get fewer messages",
    messageDropped: "its message or context is computed at run time, so the default message is used",
    transformThrows: "a value that made the transform throw, which was a 500, is now a validation error",
    validatorThrows: "a value that made its custom validator throw, which was a 500, is now a validation error",
    swagger: "the mapped type no longer copies @ApiProperty; use createDocument from wireclass/swagger",
    swaggerPlugin: "the Swagger plugin can no longer read the validators; use createDocument from wireclass/swagger",
  },
} as const;

type Kinds<T> = T extends unknown ? keyof T : never;

export type Difference = Kinds<(typeof DIFFERENCES)[keyof typeof DIFFERENCES]>;
