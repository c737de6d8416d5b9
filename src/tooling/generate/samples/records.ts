import type { Objects, Place } from "./evidence.js";
import { makeRecord } from "./merge.js";
import { type Overrule, Overrules } from "./overrules.js";

/** Keys that nobody would choose as the name of a field. */
const DATA_KEYS: readonly RegExp[] = [
  // Numbers, days, times, versions and addresses.
  /^[#v]?\d[\d.:/TZ+_ -]*$/,
  /^\d{4}-?[QW]\d\d?$/,
  // Hashes and UUIDs.
  /^(?=.*\d)(?:0x)?[\da-f-]{7,}$/i,
  // SKU-12, order_10293, U024BE7LH, cus_NffrFeUfNV2Hib
  /^(?:[A-Z]{1,5}-\d+|[A-Z]{1,4}\d{3,}|[A-Za-z]+[_:#-]\d{3,}|[A-Za-z]{1,3}\d{4,})$/,
  /^(?:[a-z]+_|-)?(?=(?:[A-Za-z]*\d+[A-Za-z]){2})[A-Za-z\d]{8,}$/,
  /^[a-z]{2,8}_(?=.*[A-Z\d].*[A-Z\d].*[A-Z\d])(?=.*\d)[A-Za-z\d]{8,}$/,
  // E-mail addresses, URLs, paths, packages, media types and files.
  /^[\w.+-]+@[\w-]+\.[\w.-]+$/,
  /^(?:[a-z]+:\/\/|\.{0,2}\/[\w{]|@?[\w.-]+\/[\w.])/,
  /^[\w.-]+\.(?:com|org|net|io|[cm]?[jt]sx?|json|md|txt|html|css|py|rb|go|rs|ya?ml|png|jpg|svg|pdf|csv)$/,
  /^(?:\.$|\.{1,2}\/|\*{1,2}[./]|[A-Za-z]:\\)/,
  // Locales.
  /^[a-z]{2}[-_](?:[A-Z]{2}|Han[st])$/,
];

/** Short words that are codes of something too, and far more often fields. */
const FIELD_WORDS =
  /^(?:id|ip|url|uri|sku|key|to|cc|ts|os|min|max|avg|sum|lat|lon|lng|zip|qty|age|all|top|name|type|code|date|city|host|port|user|path)$/i;

function isNamed(type: "language" | "region" | "currency", code: string): boolean {
  return new Intl.DisplayNames("en", { type, fallback: "none" }).of(code) !== undefined;
}

/** Currencies, countries and languages; and other rows of capitals, such as airports and stock symbols. */
function areCodes(keys: readonly string[], kinds: string): boolean {
  const all = (pattern: RegExp, list = keys): boolean => list.every((key) => pattern.test(key));
  const fieldWords = keys.filter((key) => FIELD_WORDS.test(key)).length;
  if (fieldWords * 4 > keys.length) return false;
  if (all(/^(?:[A-Z]{3}|[a-z]{3})$/) && keys.every((key) => isNamed("currency", key))) return true;
  if (keys.length < 2) return false;
  if (all(/^[a-z]{3}$/) && (keys.length > 3 || keys.includes("eng"))) {
    return keys.filter((key) => isNamed("language", key)).length >= keys.length * 0.8;
  }
  if (all(/^[A-Z]{2}$/)) return keys.length > 2 || keys.every((key) => isNamed("region", key));
  if (all(/^[a-z]{2}(?:[-_][A-Za-z]{2}|-Han[st])?$/)) {
    return (keys.length > 2 || keys.includes("en")) && keys.every((key) => isNamed("language", key.slice(0, 2)));
  }
  return all(/^[A-Z]{3}$/)
    ? keys.length > 2
    : !fieldWords && all(/^[A-Z]{2,5}$/) && kinds === "number" && keys.length > 2;
}

/** Whether the places hold objects with mostly the same keys. */
function holdOneShape(places: readonly Place[]): boolean {
  const keyLists = places.map(({ objects }) => [...(objects?.members.keys() ?? [])]);
  const distinct = new Set(keyLists.flat()).size;
  return distinct > 0 && keyLists.every((keys) => keys.length * 2 > distinct);
}

/** The key that some objects are under, and the objects that have it. */
interface Holder {
  readonly key: string;
  readonly owner: Objects;
}

/** Packages have names like any field's, so it takes their versions, or the key above them, to tell. */
function arePackages({ members }: Objects, holder: Holder | undefined): boolean {
  const ranges = [...members.values()].filter(({ place }) => place.hasVersionRange).length;
  if (ranges > 1 && ranges * 2 > members.size) return true;
  if (!holder) return false;
  // In a package's manifest, these hold names that its author chose.
  if (/^(?:bin|scripts|engines|requires?)$/.test(holder.key)) return holder.owner.members.has("version");
  return /dependencies(?:_?meta)?$/i.test(holder.key);
}

function isKeyedByData(objects: Objects, holder: Holder | undefined): boolean {
  const { members, count } = objects;
  const keys = [...members.keys()];
  const dataKeys = keys.filter((key) => key.length < 500 && DATA_KEYS.some((pattern) => pattern.test(key))).length;
  // Among paths, the empty one is the root, as in a lockfile.
  if (dataKeys && dataKeys >= keys.filter(Boolean).length * 0.8) return true;
  const places = [...members.values()].map(({ place }) => place).filter(({ kinds }) => kinds);
  const kinds = places[0]?.kinds ?? "";
  // Whatever else may be a record must have values of one kind.
  if (!kinds || places.some((place) => place.kinds !== kinds)) return false;
  if ((dataKeys > 1 && dataKeys * 3 >= keys.length) || keys.length >= 200 || areCodes(keys, kinds)) return true;
  if (arePackages(objects, holder)) return true;
  const oneShape = kinds === "object" && holdOneShape(places);
  if (oneShape && keys.length > 1) {
    const areNumbered =
      keys.every((key) => /\d$/.test(key)) && new Set(keys.map((key) => key.replace(/\d/g, ""))).size === 1;
    if (areNumbered || keys.length >= 10 || keys.every((key) => /^[A-Z]{2,5}$/.test(key))) return true;
  }
  // The keys of fields repeat from one object to the next, and keys that are data do not.
  const sightings = [...members.values()].reduce((sum, member) => sum + member.count, 0);
  const isSparse = keys.length >= 12 && sightings * 5 <= keys.length * count;
  if (isSparse && (kinds !== "object" || oneShape)) return true;
  const seldomRepeat =
    count >= 3 && sightings < keys.length * 1.25 && ![...members.values()].some((member) => member.count === count);
  return seldomRepeat && (oneShape ? keys.length >= 3 : kinds !== "object" && keys.length >= 8);
}

/** It goes from the root down, so that the objects inside a record are judged together. */
function judge({ items, objects }: Place, overrules: Overrules, holder?: Holder): void {
  if (items) judge(items, overrules);
  if (!objects) return;
  const ruling = overrules.ruling();
  if (objects.members.size && (ruling ? ruling === "record" : isKeyedByData(objects, holder))) makeRecord(objects);
  if (objects.values) judge(objects.values, overrules.under(undefined));
  for (const [key, { place }] of objects.members) judge(place, overrules.under(key), { key, owner: objects });
}

/** Makes a record of all objects whose keys are data, or that the user says are one. */
export function findRecords(root: Place, given: readonly Overrule[]): void {
  const overrules = new Overrules(given);
  judge(root, overrules);
  overrules.checkAllUsed();
}
