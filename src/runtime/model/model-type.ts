import { type Context, NOT_VALID } from "../core/context.js";
import { isObject } from "../core/objects.js";
import { cached } from "../core/shared.js";
import { type Class, FAIL, type Fail, OBJECT } from "../core/type.js";
import { effectiveShape } from "./effective-shape.js";
import { type Family, familyOf, modelOf, pickMember } from "./family.js";
import { planOf } from "./plan.js";
import { checkDefault, describeClass } from "./shape/describe.js";
import { type Lineage, labelOf, lineageOf } from "./shape/lineage.js";
import type { Shape, ShapedCodec } from "./shape/shape.js";
import { instantiate, validateAndFreeze } from "./walk/construct.js";
import { migrate } from "./walk/migrate.js";
import { insideObject, readFields } from "./walk/read.js";
import { writeFields } from "./walk/write.js";

/** The type of a model class. Its details are computed at first use. */
export interface ModelCodec extends ShapedCodec<object> {
  readonly Class: Class;
  lineage(): Lineage;
  /** Absent where the class has no tag. */
  family(): Family | undefined;
  /** Reads data that has been through the first `done` of the class's migrations. */
  readFrom(done: number, wire: unknown, at: Context): object | Fail;
}

/** The type of an instance's own class. It looks at the prototype, because a field may be named `constructor`. */
export function modelOfInstance(instance: object): ModelCodec | undefined {
  const Class = Object.getPrototypeOf(instance)?.constructor;
  return Class && modelOf(Class);
}

/** Builds a class's shape, then checks its defaults. A default may be an instance, whose check needs the shape. */
function checkedShape(describe: () => Shape): () => Shape {
  let checked: Shape | undefined;
  return () => {
    const shape = describe();
    if (shape === checked) return shape;
    checked = shape;
    try {
      for (const field of shape.fields) checkDefault(shape.label, field);
    } catch (mistake) {
      checked = undefined;
      throw mistake;
    }
    return shape;
  };
}

function createModelType(Class: Class): ModelCodec {
  const lineage = cached(() => lineageOf(Class));
  const family = cached(() => familyOf(model));
  const shape = checkedShape(cached(() => describeClass(Class, lineage())));
  const lastTag = cached(() => lineage().tags.at(-1));
  const { prototype } = Class;
  const isSimple = cached(() => !lineage().migrations.length && !family());
  function readOwn(wire: unknown, outer: Context): object | Fail {
    const own = shape();
    const values = readFields(planOf(own, outer.policy), wire, outer);
    if (values === FAIL) return FAIL;
    const at = insideObject(outer);
    return validateAndFreeze(own, instantiate(Class, own, values, at), at);
  }
  const model: ModelCodec = {
    kind: "model",
    forms: OBJECT,
    Class,
    lineage,
    family,
    shape,
    shapes() {
      const ownFamily = family();
      const members = new Set(ownFamily ? [...ownFamily.members.values(), ownFamily.fallback ?? []].flat() : [model]);
      return [...members].flatMap((member) => (member === model ? shape() : member.shapes()));
    },
    is: (value) => value instanceof Class,
    read: (wire, at) => (isSimple() ? readOwn(wire, at) : model.readFrom(0, wire, at)),
    readFrom(done, wire, outer) {
      if (!isObject(wire)) return outer.wrongType("object", wire);
      const at = insideObject(outer);
      const { migrations } = lineage();
      if (done < migrations.length) {
        const [data, inside] = migrate(migrations.slice(done), wire, at);
        return data === FAIL ? FAIL : model.readFrom(migrations.length, data, inside);
      }
      const ownFamily = family();
      const member = ownFamily ? pickMember(model, ownFamily, wire, at) : model;
      if (member !== model) return member === FAIL ? FAIL : member.readFrom(done, wire, at);
      return readOwn(wire, at);
    },
    write(value, at) {
      const tag = lastTag();
      const isOwn = Object.getPrototypeOf(value ?? 0) === prototype;
      if (
        !isOwn &&
        (!(value instanceof Class) || (!tag && at.trials?.loses(model, value, at.path.length) && at.exact))
      ) {
        const fix =
          isObject(value) && !modelOfInstance(value) ? "create one with fromValues or fromTrusted" : undefined;
        return at.wrongType(`instance of ${labelOf(Class)}`, value, fix);
      }
      const actual = isOwn ? undefined : modelOfInstance(value as object);
      if (tag && actual && actual.Class !== Class) return actual.write(value, at);
      if (tag && !tag.owner) {
        return at.file("type", NOT_VALID, { hint: `${labelOf(Class)} has no tagValue, so it would not read back` });
      }
      return writeFields(planOf(effectiveShape(shape(), actual), at.policy), value as object, at);
    },
  };
  return model;
}

const modelTypes = /* @__PURE__ */ new WeakMap<Class, ModelCodec>();

/** Returns the cached type of a class, and creates it on first use. */
export function modelType(Class: Class): ModelCodec {
  if (!modelTypes.has(Class)) modelTypes.set(Class, createModelType(Class));
  return modelTypes.get(Class) as ModelCodec;
}
