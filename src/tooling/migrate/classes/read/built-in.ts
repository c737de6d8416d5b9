/** The only kind of value that a validator can accept. */
export type Takes = "string" | "number" | "boolean" | "date" | "array" | "object" | "any";

/** How many arguments come before the validation options, and the message. `$1` and `$2` are those arguments. */
type Row = readonly [arguments: number, message: string];

const ROWS: Readonly<Record<Takes, Readonly<Record<string, Row>>>> = {
  any: {
    Equals: [1, "must have the required value"],
    IsDefined: [0, "is required"],
    IsEmpty: [0, "must be empty"],
    IsEnum: [1, "must be one of the allowed values"],
    IsIn: [1, "must be one of the allowed values"],
    IsInstance: [1, "must be an instance of the required class"],
    IsLatitude: [0, "must be a latitude"],
    IsLongitude: [0, "must be a longitude"],
    IsNotEmpty: [0, "must not be empty"],
    IsNotIn: [1, "must not be one of the forbidden values"],
    NotEquals: [1, "must not have the forbidden value"],
  },
  boolean: { IsBoolean: [0, "must be true or false"] },
  number: {
    IsDivisibleBy: [1, "must be divisible by $1"],
    IsInt: [0, "must be an integer"],
    IsNegative: [0, "must be less than 0"],
    IsNumber: [1, "must be a number in the required format"],
    IsPositive: [0, "must be greater than 0"],
    Max: [1, "must be at most $1"],
    Min: [1, "must be at least $1"],
  },
  date: {
    IsDate: [0, "must be a date"],
    MaxDate: [1, "is too late"],
    MinDate: [1, "is too early"],
  },
  array: {
    ArrayContains: [1, "must contain the required items"],
    ArrayMaxSize: [1, "must have at most $1 items"],
    ArrayMinSize: [1, "must have at least $1 items"],
    ArrayNotContains: [1, "must not contain a forbidden item"],
    ArrayNotEmpty: [0, "must not be empty"],
    ArrayUnique: [1, "must not have duplicate items"],
    IsArray: [0, "must be an array"],
  },
  object: {
    IsNotEmptyObject: [1, "must be an object that is not empty"],
    IsObject: [0, "must be an object"],
  },
  string: {
    Contains: [1, "must contain $1"],
    IsAlpha: [1, "must contain only letters"],
    IsAlphanumeric: [1, "must contain only letters and digits"],
    IsAscii: [0, "must contain only ASCII characters"],
    IsBase32: [0, "must be base32"],
    IsBase58: [0, "must be base58"],
    IsBase64: [1, "must be base64"],
    IsBIC: [0, "must be a BIC"],
    IsBooleanString: [0, "must be the text of a boolean"],
    IsBtcAddress: [0, "must be a Bitcoin address"],
    IsByteLength: [2, "must have the required length in bytes"],
    IsCreditCard: [0, "must be a credit card number"],
    IsCurrency: [1, "must be an amount of money"],
    IsDataURI: [0, "must be a data URI"],
    IsDateString: [1, "must be an ISO 8601 date"],
    IsDecimal: [1, "must be a decimal number"],
    IsEAN: [0, "must be an EAN"],
    IsEmail: [1, "must be an email address"],
    IsEthereumAddress: [0, "must be an Ethereum address"],
    IsFirebasePushId: [0, "must be a Firebase push id"],
    IsFQDN: [1, "must be a domain name"],
    IsFullWidth: [0, "must contain full-width characters"],
    IsHalfWidth: [0, "must contain half-width characters"],
    IsHash: [1, "must be a hash of type $1"],
    IsHexadecimal: [0, "must be a hexadecimal number"],
    IsHexColor: [0, "must be a hexadecimal color"],
    IsHSL: [0, "must be an HSL color"],
    IsIBAN: [1, "must be an IBAN"],
    IsIdentityCard: [1, "must be an identity card number"],
    IsIP: [1, "must be an IP address"],
    IsISBN: [1, "must be an ISBN"],
    IsISIN: [0, "must be an ISIN"],
    IsISO31661Alpha2: [0, "must be a two-letter country code"],
    IsISO31661Alpha3: [0, "must be a three-letter country code"],
    IsISO31661Numeric: [0, "must be a numeric country code"],
    IsISO4217CurrencyCode: [0, "must be a currency code"],
    IsISO6391: [0, "must be a two-letter language code"],
    IsISO8601: [1, "must be an ISO 8601 date"],
    IsISRC: [0, "must be an ISRC"],
    IsISSN: [1, "must be an ISSN"],
    IsJSON: [0, "must be JSON text"],
    IsJWT: [0, "must be a JSON Web Token"],
    IsLatLong: [0, "must be a latitude and a longitude"],
    IsLocale: [0, "must be a locale"],
    IsLowercase: [0, "must be in lower case"],
    IsMACAddress: [1, "must be a MAC address"],
    IsMagnetURI: [0, "must be a magnet URI"],
    IsMilitaryTime: [0, "must be a time such as 18:30"],
    IsMimeType: [0, "must be a media type"],
    IsMobilePhone: [2, "must be a mobile phone number"],
    IsMongoId: [0, "must be a MongoDB id"],
    IsMultibyte: [0, "must contain multibyte characters"],
    IsNumberString: [1, "must be the text of a number"],
    IsOctal: [0, "must be an octal number"],
    IsPassportNumber: [1, "must be a passport number"],
    IsPhoneNumber: [1, "must be a phone number"],
    IsPort: [0, "must be a port number"],
    IsPostalCode: [1, "must be a postal code"],
    IsRFC3339: [0, "must be an RFC 3339 date"],
    IsRgbColor: [1, "must be an RGB color"],
    IsSemVer: [0, "must be a semantic version"],
    IsString: [0, "must be a string"],
    IsStrongPassword: [1, "is not strong enough"],
    IsSurrogatePair: [0, "must contain a surrogate pair"],
    IsTaxId: [1, "must be a tax id"],
    IsTimeZone: [0, "must be a time zone"],
    IsUppercase: [0, "must be in upper case"],
    IsUrl: [1, "must be a URL"],
    IsUUID: [1, "must be a UUID"],
    IsVariableWidth: [0, "must contain full-width and half-width characters"],
    Length: [2, "must have the required length"],
    Matches: [2, "is not in the right format"],
    MaxLength: [1, "must be at most $1 characters long"],
    MinLength: [1, "must be at least $1 characters long"],
    NotContains: [1, "must not contain $1"],
  },
};

/** One of class-validator's decorators that tests a value. */
export interface BuiltIn {
  /** The function that class-validator exports for the same test. */
  readonly predicate: string;
  readonly takes: Takes;
  readonly arity: number;
  readonly message: string;
}

export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries(ROWS).flatMap(([takes, rows]) =>
    Object.entries(rows).map(([name, [arity, message]]): [string, BuiltIn] => {
      const predicate = name === "IsUrl" ? "isURL" : name.replace(/^./, (first) => first.toLowerCase());
      return [name, { predicate, takes: takes as Takes, arity, message }];
    }),
  ),
);
