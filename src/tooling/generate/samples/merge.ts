import { type Objects, Place } from "./evidence.js";

/** Merges that wait their turn. Types may hold each other, so one merge must end before the next begins. */
type Pending = [Objects, Objects][];

function mergePlaces(into: Place, from: Place, pending: Pending): void {
  into.hasNull ||= from.hasNull;
  into.hasBoolean ||= from.hasBoolean;
  into.hasVersionRange ||= from.hasVersionRange;
  for (const form of from.numbers) into.numbers.add(form);
  for (const form of from.strings) into.strings.add(form);
  if (into.items && from.items) mergePlaces(into.items, from.items, pending);
  else into.items ??= from.items;
  if (into.objects && from.objects) pending.push([into.objects, from.objects]);
  else into.objects ??= from.objects;
}

function poolValues(objects: Objects, pending: Pending): Place {
  objects.values ??= new Place();
  for (const { place } of objects.members.values()) mergePlaces(objects.values, place, pending);
  objects.members.clear();
  return objects.values;
}

function current(objects: Objects): Objects {
  return objects.mergedInto ? current(objects.mergedInto) : objects;
}

function settle(pending: Pending): void {
  for (const pair of pending) {
    const [into, from] = [current(pair[0]), current(pair[1])];
    if (into === from) continue;
    from.mergedInto = into;
    into.count += from.count;
    if (into.values || from.values) mergePlaces(poolValues(into, pending), poolValues(from, pending), pending);
    for (const [key, member] of from.members) {
      const known = into.members.get(key);
      if (known) {
        known.count += member.count;
        mergePlaces(known.place, member.place, pending);
      } else into.members.set(key, member);
    }
  }
}

/** Makes one type of two, and so of all that they hold under the same keys. */
export function mergeObjects(into: Objects, from: Objects): void {
  settle([[into, from]]);
}

/** Turns objects into a record, with one type for the values of all their keys. */
export function makeRecord(objects: Objects): void {
  const pending: Pending = [];
  poolValues(objects, pending);
  settle(pending);
}
