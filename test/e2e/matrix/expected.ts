/** What app/src/observe.ts must see, under every compiler and in every runtime. */
export const EVERYWHERE = {
  reading: {
    instances: [true, true, true, true, true, true, true, true, true],
    customer: ["9223372036854775808", "Zoë", "secret", false],
    values: [1717223400000, "/orders/1", 5400000, 3, "19.90"],
    collections: [["gift"], [[7, "ring twice"]], [1, 2, 255]],
    fields: [
      ["sku", "sku", true],
      ["quantity", "quantity", false],
      ["unitPrice", "unit_price", true],
      ["color", "color", false],
    ],
    lenient: '{"sku":"12","quantity":4,"unit_price":"1.5"}',
    utf16: ["é"],
    prototypeKey: ["__proto__"],
  },
  writing: {
    text:
      '{"id":"3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b","status":"paid","placed_at":"2024-06-01T06:30:00.000Z",' +
      '"customer":{"user_id":"9223372036854775807","first_name":"Zoë","is_admin":false,' +
      '"referrer":{"user_id":"7","first_name":"Ada","is_admin":false,"referrer":null}},' +
      '"items":[{"sku":"A","quantity":2,"unit_price":"19.90","color":"#ff8800"},{"sku":"B","quantity":1,"unit_price":"5"}],' +
      '"payments":[{"kind":"card","last_four":"4242"},{"kind":"transfer","due_on":"2024-07-01"},{"kind":"gift","code":9}],' +
      '"city":"Lyon","post-code":"69001","links":{"self":"https://example.com/orders/1"},"tags":["gift"],' +
      '"notes":{"7":"ring twice"},"position":[45.76,4.84],"priority":"auto","held_for":"PT1H30M","signature":"AQL/",' +
      '"retries":3,"item_count":3}',
    agrees: [true, true],
    group: { user_id: "9223372036854775807", first_name: "Zoë", email: "nobody@example.com", is_admin: false },
    patched: '{"sku":"B","quantity":5,"unit_price":"2.50"}',
    bareDigits: '{"cents":9007199254740993}',
    rest: '{"a":null,"at":1717243200,"unit":"\\u00b0C","z":[1]}',
  },
  refusing: {
    damaged: [
      "DecodeError",
      "missing at status",
      "type at items.0.quantity",
      "unknown_key at state",
      "value at placed_at",
    ],
    message: "must be a number",
    rule: ["DecodeError", "custom at "],
    lostDigit: ["DecodeError", "value at "],
    duplicate: ["DecodeError", "duplicate_key at a"],
    notUtf8: ["DecodeError", "syntax at "],
    deep: "limit",
    cycle: ["EncodeError", "cycle at referrer"],
    syntax: ["syntax 3:1", "syntax 2:8", "syntax 1:15", "syntax 3:6", "syntax 1:1"],
  },
  streaming: {
    lines: '{"sku":"é😀","quantity":1,"unit_price":"1.10"}\n{"sku":"B","quantity":1,"unit_price":"2"}\n',
    array: 2,
    skipped: 1,
    ids: ["1", "9223372036854775807"],
    cutOff: "syntax",
    cancelled: true,
  },
};

/** A `#private` field and an `accessor`, which only standard decorators reach. */
export const PRIVATE_MEMBERS = [5, '{"count":5,"label":"visits"}'];

/** Fields with no type and no initializer, where the compiler emits `design:type`, and where it does not. */
export const INFERRED = '{"page":"/","at":"2024-06-01T00:00:00.000Z","item":{"sku":"A","quantity":1,"unit_price":"1"}}';
export const NOT_INFERRED = "DefinitionError";

/** `JSON.stringify` of digits that a number cannot hold, where the runtime has `JSON.rawJSON`, and where it does not. */
export const RAW_JSON = '{"cents":9007199254740993}';
export const NO_RAW_JSON = ["EncodeError", "value at cents"];
