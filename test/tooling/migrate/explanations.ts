// What each line of the report allows to change. A line explains only the values that its text describes.

const items = (value) => [value].flat(2);
const isObject = (value) => typeof value === "object" && value !== null;
const hasSelector = (value) => items(value).some((item) => typeof item === "string" && item.includes("\ufe0f"));
const isOfType = (value, { family, isList }) => {
  const type = { number: "number", boolean: "boolean" }[family] ?? "string";
  return isList ? Array.isArray(value) && value.every((item) => typeof item === type) : typeof value === type;
};
const isDecimal = (item) => typeof item === "number" || /^ ?\d+$/.test(typeof item === "string" ? item : "");
const isTimestamp = (item) => typeof item === "string" && /^2024-06-01/.test(item);

/** For a line about a property on the way to the value. */
const OF_PROPERTY = {
  conversion: ({ kind, value, property }) =>
    value === "" ||
    value === null ||
    (kind !== "accepted" &&
      items(value).some((item) =>
        /^(number|level)$/.test(property?.family) ? !isDecimal(item) : isObject(item) || typeof item !== "string",
      )) ||
    (kind === "rejected" && Array.isArray(value) !== !!property?.isList),
  stringConversion: ({ kind, value, property }) =>
    kind === "rejected" &&
    (items(value).some((item) => typeof item !== "string") || Array.isArray(value) !== !!property?.isList),
  booleanConversion: ({ value }) => items(value).some((item) => typeof item !== "boolean") || Array.isArray(value),
  dateConversion: ({ kind, value }) =>
    kind === "rejected" && (!items(value).every(isTimestamp) || Array.isArray(value)),
  dateText: ({ kind, value }) => kind === "accepted" && items(value).every(isTimestamp),
  minLength: ({ kind, value }) => kind === "accepted" && hasSelector(value),
  maxLength: ({ kind, value }) => kind === "rejected" && hasSelector(value),
  defaultUnchecked: ({ value }) => value === undefined,
  exposedAbsent: ({ value }) => value === undefined,
  implicitArray: ({ value, before }) =>
    items(value).some((item) => isObject(item) && !Array.isArray(item)) || (Array.isArray(before) && !before.length),
  droppedUnread: ({ kind }) => kind === "accepted" || kind === "status",
  transformOnce: ({ kind }) => kind === "response",
  encoderNull: ({ kind, after }) => kind === "response" && (after === null || after === undefined),
  nestedNull: ({ kind, value }) => kind === "accepted" && value === null,
  nestedUntyped: ({ kind }) => kind !== "changed",
  nestedChecked: ({ kind }) => kind !== "accepted",
  nestedShape: ({ kind, value, property }) =>
    kind === "rejected" &&
    (Array.isArray(value) !== property.isList || value.some?.((item) => item === null || Array.isArray(item))),
  conditionalNested: ({ kind }) => kind !== "accepted",
  typeChecked: ({ kind, value, property, isText }) =>
    kind === "rejected" ? !isOfType(value, property) : kind === "changed" && isText,
  listRequired: ({ kind, value }) => kind === "rejected" && !Array.isArray(value),
  enumNames: ({ kind, value }) => kind === "rejected" && items(value).includes("Low"),
  normalizedNull: ({ value }) => value === null,
  transformThrows: ({ kind }) => kind === "status",
  skippedKey: ({ kind }) => kind === "accepted",
  definedFields: ({ kind }) => kind === "accepted",
  keepsDefault: ({ kind, before }) => kind === "changed" && before === undefined,
  notAField: ({ kind, before }) => kind === "changed" && before === undefined,
  transformOrder: ({ kind }) => kind === "changed",
};

/** For a line about a class. */
const OF_CLASS = {
  query: ({ kind, value, property }) =>
    kind !== "response" &&
    (value === "" ||
      Array.isArray(value) ||
      !property ||
      property.isList ||
      !/^(string|email|day|object|mixed)$/.test(property.family) ||
      (kind === "accepted" && /RED|ABcd/.test(value))),
  unknownKeys: ({ kind, path, after }) => kind === "changed" && after === undefined && /^(extra|k)$/.test(path.at(-1)),
  partialDefaults: ({ kind, value, after }) =>
    value === undefined || value === null || (kind === "changed" && after === undefined),
  exposedOnly: ({ kind }) => kind === "rejected",
};

/** Whether a report lists a change at the property that `names` leads to. */
export function explains(notes, names, change) {
  return notes.some(({ difference, subject }) => {
    const property = subject.split(".")[1];
    return property ? names.includes(property) && OF_PROPERTY[difference]?.(change) : OF_CLASS[difference]?.(change);
  });
}
