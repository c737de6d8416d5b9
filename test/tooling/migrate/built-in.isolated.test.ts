import * as validator from "class-validator";
import { expect, test } from "vitest";
import { tryFromJSON } from "wireclass";
import { BUILT_IN } from "../../../src/tooling/migrate/classes/read/built-in.js";
import { load, withImports } from "./application.js";
import { cleanUpProjects, migrated } from "./project.js";

cleanUpProjects();

/** For each decorator: the source of its arguments, and a value that passes it. */
const EXAMPLES = {
  ArrayContains: ["[1]", [1]],
  ArrayMaxSize: ["1", [1]],
  ArrayMinSize: ["2", [1, 2]],
  ArrayNotContains: ["[1]", [2]],
  ArrayNotEmpty: ["", [1]],
  ArrayUnique: ["", [1, 2]],
  Contains: ['"b"', "abc"],
  Equals: ["5", 5],
  IsAlpha: ['"de-DE"', "ä"],
  IsAlphanumeric: ["", "a1"],
  IsArray: ["", []],
  IsAscii: ["", "a"],
  IsBase32: ["", "MY======"],
  IsBase58: ["", "3yZe7d"],
  IsBase64: ["", "Zg=="],
  IsBIC: ["", "DEUTDEFF"],
  IsBoolean: ["", true],
  IsBooleanString: ["", "true"],
  IsBtcAddress: ["", "1111111111111111111114oLvT2"],
  IsByteLength: ["2, 2", "ä"],
  IsCreditCard: ["", "4111111111111111"],
  IsCurrency: ["", "$1.50"],
  IsDataURI: ["", "data:text/plain;base64,Zg=="],
  IsDate: ["", new Date(1000)],
  IsDateString: ["{ strict: true }", "2024-06-01"],
  IsDecimal: ["", "1.5"],
  IsDefined: ["", 0],
  IsDivisibleBy: ["3", 9],
  IsEAN: ["", "9783161484100"],
  IsEmail: ["", "a@example.com"],
  IsEmpty: ["", ""],
  IsEnum: ['{ A: "a" }', "a"],
  IsEthereumAddress: ["", `0x${"0".repeat(40)}`],
  IsFirebasePushId: ["", "a".repeat(20)],
  IsFQDN: ["", "example.com"],
  IsFullWidth: ["", "あ"],
  IsHalfWidth: ["", "a"],
  IsHash: ['"md5"', "0".repeat(32)],
  IsHexadecimal: ["", "ff"],
  IsHexColor: ["", "#fff"],
  IsHSL: ["", "hsl(0,0%,0%)"],
  IsIBAN: ["", "GB82WEST12345698765432"],
  IsIdentityCard: ['"ES"', "99999999R"],
  IsIn: ['["a", 5]', "a"],
  IsInstance: ["Date", new Date(1000)],
  IsInt: ["", 5],
  IsIP: ["4", "192.0.2.1"],
  IsISBN: ["13", "9783161484100"],
  IsISIN: ["", "US0378331005"],
  IsISO31661Alpha2: ["", "DE"],
  IsISO31661Alpha3: ["", "DEU"],
  IsISO31661Numeric: ["", "276"],
  IsISO4217CurrencyCode: ["", "EUR"],
  IsISO6391: ["", "de"],
  IsISO8601: ["", "2024-W01"],
  IsISRC: ["", "USAT29900609"],
  IsISSN: ["", "0378-5955"],
  IsJSON: ["", "{}"],
  IsJWT: ["", "e30.e30.e30"],
  IsLatitude: ["", 45],
  IsLatLong: ["", "45,90"],
  IsLocale: ["", "de-DE"],
  IsLongitude: ["", 120],
  IsLowercase: ["", "a"],
  IsMACAddress: ["", "00:00:5e:00:53:01"],
  IsMagnetURI: ["", `magnet:?xt=urn:btih:${"0".repeat(40)}`],
  IsMilitaryTime: ["", "18:30"],
  IsMimeType: ["", "text/plain"],
  IsMobilePhone: ['"en-US"', "+12025550123"],
  IsMongoId: ["", "0".repeat(24)],
  IsMultibyte: ["", "ä"],
  IsNegative: ["", -1],
  IsNotEmpty: ["", "a"],
  IsNotEmptyObject: ["", { a: 1 }],
  IsNotIn: ['["a"]', "b"],
  IsNumber: ["{ maxDecimalPlaces: 1 }", 1.5],
  IsNumberString: ["", "5"],
  IsObject: ["", {}],
  IsOctal: ["", "17"],
  IsPassportNumber: ['"US"', "123456789"],
  IsPhoneNumber: ["", "+12025550123"],
  IsPort: ["", "80"],
  IsPositive: ["", 0.25],
  IsPostalCode: ['"DE"', "10115"],
  IsRFC3339: ["", "2024-06-01T00:00:00Z"],
  IsRgbColor: ["", "rgb(0,0,0)"],
  IsSemVer: ["", "1.0.0"],
  IsString: ["", ""],
  IsStrongPassword: ["", "Abcdef1!"],
  IsSurrogatePair: ["", "𠮷"],
  IsTaxId: ['"en-US"', "01-1234567"],
  IsTimeZone: ["", "Europe/Berlin"],
  IsUppercase: ["", "A"],
  IsUrl: ["", "example.com/a"],
  IsUUID: ['"4"', "00000000-0000-4000-8000-000000000000"],
  IsVariableWidth: ["", "aあ"],
  Length: ["1, 2", "𠮷𠮷"],
  Matches: ["/^a/i", "A"],
  Max: ["5", 5],
  MaxDate: ["new Date(1000)", new Date(1000)],
  MaxLength: ["1", "𠮷"],
  Min: ["5", 5],
  MinDate: ["new Date(2000)", new Date(2000)],
  MinLength: ["2", "ab"],
  NotContains: ['"a"', "b"],
  NotEquals: ["5", 9],
};

test("every decorator of class-validator that tests a value is known", () => {
  const functions = new Set(Object.keys(validator).map((name) => name.toLowerCase()));
  const decorators = Object.keys(validator).filter(
    (name) => /^[A-Z][a-z]/.test(name) && !/^(Valid|Metadata)/.test(name),
  );
  expect([...BUILT_IN.keys(), "Allow", "IsOptional"].sort()).toEqual(decorators.sort());
  expect([...BUILT_IN.values()].filter(({ predicate }) => !functions.has(predicate.toLowerCase()))).toEqual([]);
  expect(Object.keys(EXAMPLES).sort()).toEqual([...BUILT_IN.keys()].sort());
});

test("each one accepts the same values after the migration", async () => {
  const classes = Object.entries(EXAMPLES).map(
    ([name, [args]]) => `export class With${name} { @${name}(${args}) a: any; }\nnew With${name}();`,
  );
  const files = { "a.ts": withImports(classes.join("\n")) };
  const { after, report } = await migrated(files);
  expect(report).toContain(`Converted ${classes.length} of ${classes.length} classes.`);
  const [old, now] = [load(files, "a.ts"), load(after, "a.ts")];
  const values = [undefined, null, [1, 1], ...Object.values(EXAMPLES).map(([, value]) => value)];
  const disagreements = Object.entries(EXAMPLES).flatMap(([name, [, valid]]) => {
    const passed = (a) => !validator.validateSync(Object.assign(new old[`With${name}`](), { a })).length;
    expect([name, passed(valid), values.every(passed)]).toEqual([name, true, false]);
    const passes = (a) => !tryFromJSON(now[`With${name}`], { a }).error;
    // The report lists that a Date field now reads a timestamp.
    const isListed = (a) => /^(Is|Min|Max)Date$/.test(name) && a === EXAMPLES.IsRFC3339[1];
    return values.filter((a) => passed(a) !== passes(a) && !isListed(a)).map((a) => [name, a]);
  });
  expect(disagreements).toEqual([]);
});
