import { nonNullable } from "../../checker/names-in-scope.js";
import { BUDGETS } from "../../resources/budgets.js";
import { elementKey, isName, printPath, valueKey, type Key } from "../../shapes/keys.js";
import { unionShape, UNKNOWN } from "../../shapes/plain-shapes.js";
import {
  demandedProperties,
  holds,
  isInstance,
  isList,
  membersOf,
  tagOf,
} from "../../shapes/shape-queries.js";
import type {
  ArrayShape,
  ObjectShape,
  Property,
  ScalarShape,
  Shape,
  TupleShape,
} from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { quoted, type Style } from "../text/style.js";
import { accessed, checkOf, spelledOut, takesUndefined, type Slot } from "./checks.js";
import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import { isSimple } from "./expect.js";
import { named, spellingFor, stemFor, type Subject } from "./guards.js";
import { builtIn, use, type Callee, type Draft } from "./helpers.js";
import { isArrayTest, itemOf, partOf } from "./lists.js";
import { hidesContents, valuesMayBeMissing } from "./objects.js";
import { callLines, ifLines, indented, inTemplate, shortened, type Lines } from "./print.js";
import { projectGuard } from "./project-guards.js";
import { faithfulSchema } from "./project-schemas.js";
import { isRequired, propertySlot, recordRef } from "./properties.js";
import { constantTests, kindOf, nullishTests, scalarTest } from "./scalars.js";
import {
  checkOptionalHelper,
  checkTypeHelper,
  mismatchHelper,
  recordTest,
} from "./shared-helpers.js";
import { isNamed } from "./stems.js";

/** A part of the value that an assertion function tests, and the way to it as its error says it. */
interface Part extends Slot {
  readonly path: readonly Key[];
}

/** Below this, a part gets a guard and a less exact error. It changes no check. */
const DEEPEST = 5;

/** An object type whose members can be read off a record. */
export function isData(shape: Shape): shape is ObjectShape & { readonly callable: false } {
  if (shape.kind !== "object" || isInstance(shape) || shape.callable || hidesContents(shape))
    return false;
  const isPlainKey = ({ key }: Property): boolean => isName(key) && !(key in Object.prototype);
  return (
    V.isSubset(shape.bounds, V.OBJECTS) &&
    shape.properties.size <= BUDGETS.types &&
    demandedProperties(shape).every(isPlainKey)
  );
}

/** Whether a statement can say more of what is wrong with a value than that it is no such thing. */
export function hasParts(shape: Shape): boolean {
  return membersOf(shape).some((one) => isData(one) || isList(one));
}

/** Writes the statements that throw at the first part of a value that does not fit. */
class Assertions {
  private readonly style: Style;

  constructor(private readonly draft: Draft) {
    this.style = draft.style;
  }

  of(part: Part, room: number): Lines | undefined {
    const { draft } = this;
    const { shape, ref, nullish, depth, lineage } = part;
    if (shape.kind === "unknown") return checkOf(draft, part) && [];
    if (depth > 0 && isNamed(shape) && !nullish) {
      if (projectGuard(draft, part)) return this.whole(part, room);
      const callee = hasParts(shape) && assertionFor(draft, part);
      if (callee) return callLines(this.style, use(draft, callee), [ref, this.at(part)], room);
    }
    const schema = depth > 0 && !nullish ? faithfulSchema(draft, shape) : undefined;
    if (schema)
      return this.unless(schema.accepts(draft, ref), part, `what ${schema.name} accepts`, room);
    const identity = isNamed(shape) && !nullish ? shape.name?.identity : undefined;
    if (depth > DEEPEST || (identity && lineage.includes(identity))) return this.whole(part, room);
    const inner = identity ? { ...part, lineage: [...lineage, identity] } : part;
    if (nullish || shape.kind === "union") return this.ofUnion(inner, room);
    if (shape.kind === "array") return this.ofList(inner, shape, room);
    if (shape.kind === "tuple") return this.ofTuple(inner, shape, room);
    return isData(shape) ? this.ofObject(inner, shape, room) : this.whole(part, room);
  }

  private at({ path }: Part): string {
    const text = inTemplate(printPath(path));
    return text === "" ? "at" : `\`\${at}.${text}\``;
  }

  private unless(test: C.Check, part: Part, wanted: string, room: number): Lines | undefined {
    if (!test || test === C.NEVER) return undefined;
    if (test === C.ALWAYS) return [];
    const values = [this.at(part), part.ref, quoted(this.style, wanted)];
    const thrown = callLines(
      this.style,
      `throw ${mismatchHelper(this.draft)}`,
      values,
      this.inside(room),
    );
    return ifLines(this.style, C.not(test), thrown, room);
  }

  private inside(room: number): number {
    return room - this.style.indent.length;
  }

  /** One call, where `typeof` is all the test that a part needs. */
  private ofKind(part: Part, helper: (draft: Draft) => string, room: number): Lines | undefined {
    const kind = kindOf(part.shape);
    if (kind === undefined || kind === "undefined" || !isSimple(part)) return undefined;
    return callLines(
      this.style,
      helper(this.draft),
      [this.at(part), part.ref, quoted(this.style, kind)],
      room,
    );
  }

  /** One test for all of a part. */
  private whole(part: Part, room: number): Lines | undefined {
    const { shape, depth } = part;
    const byKind = this.ofKind(part, checkTypeHelper, room);
    if (byKind) return byKind;
    const test = (depth === 0 ? spelledOut : checkOf)(this.draft, {
      ...part,
      depth: 0,
      isAny: true,
    });
    return this.unless(test, part, shortened(shape.label.replace(/ \| undefined$/, "")), room);
  }

  private each(list: string, item: Part, room: number): Lines | undefined {
    const body = this.of(item, this.inside(room));
    if (!body?.length) return body;
    const head = `for (const ${item.ref} of ${list})`;
    const line = `${head} ${body.join()}`;
    if (body.length === 1 && line.length <= room && !line.includes(" if (")) return [line];
    return [`${head} {`, ...indented(this.style, body), "}"];
  }

  private ofList(part: Part, { element }: ArrayShape, room: number): Lines | undefined {
    const item = { ...itemOf(part, element, "number"), path: [...part.path, elementKey()] };
    if (V.isEmpty(element.bounds)) return this.whole(part, room);
    return allLines([
      this.unless(isArrayTest(this.draft, part.ref), part, "an array", room),
      this.each(part.ref, item, room),
    ]);
  }

  private ofTuple(part: Part, shape: TupleShape, room: number): Lines | undefined {
    const { leading, rest, minLength } = shape;
    const { ref, path } = part;
    if (rest || minLength < leading.length) return this.whole(part, room);
    const count = String(minLength);
    const test = C.allOf([isArrayTest(this.draft, ref), C.equals(`${ref}.length`, count)]);
    return allLines([
      this.unless(test, part, `an array of ${count}`, room),
      ...leading.map(({ key, shape: item }) =>
        this.of({ ...partOf(part, `${ref}[${key}]`, item, key), path: [...path, key] }, room),
      ),
    ]);
  }

  private ofObject(part: Part, shape: ObjectShape, room: number): Lines | undefined {
    const { draft } = this;
    const index = shape.stringIndex ?? shape.numberIndex;
    const isRecord = recordTest(draft, part.ref);
    if (!index || index.kind === "unknown") {
      return allLines([
        this.unless(isRecord, part, "an object", room),
        this.ofMembers(part, shape, room),
      ]);
    }
    const isPlain = !!shape.stringIndex && shape.properties.size === 0 && !V.isEmpty(index.bounds);
    if (!isPlain) return this.whole(part, room);
    const holder = { ...part, nullish: valuesMayBeMissing(draft, part) };
    const item = { ...itemOf(holder, index, "string"), path: [...part.path, valueKey()] };
    const values = `${builtIn(draft, "Object")}.values(${part.ref})`;
    const test = C.allOf([isRecord, C.not(isArrayTest(draft, part.ref))]);
    return allLines([this.unless(test, part, "an object", room), this.each(values, item, room)]);
  }

  private member(holder: Part, property: Property): Part {
    const ref = recordRef(this.draft, holder.ref, property.key);
    const path = [...holder.path, property.key];
    return { ...propertySlot(this.draft, holder, property, ref), path };
  }

  private ofMembers(part: Part, shape: ObjectShape, room: number, tag?: Key): Lines | undefined {
    const properties = demandedProperties(shape).filter(({ key }) => key !== tag);
    return allLines(
      properties.map((property) => {
        const member = this.member(part, property);
        return !property.optional || takesUndefined(member)
          ? this.of(member, room)
          : this.unlessMissing(member, V.UNDEFINED, room);
      }),
    );
  }

  private unlessMissing(part: Part, missing: V.Values, room: number): Lines | undefined {
    const isPlain = V.isSubset(missing, V.UNDEFINED) && !isNamed(part.shape);
    return (
      (isPlain ? this.ofKind(part, checkOptionalHelper, room) : undefined) ??
      this.except(C.anyOf(nullishTests(part.ref, missing)), (inner) => this.of(part, inner), room)
    );
  }

  /** Statements that are skipped where a test holds. */
  private except(
    test: C.Check,
    body: (room: number) => Lines | undefined,
    room: number,
  ): Lines | undefined {
    if (!test || test === C.NEVER) return test && body(room);
    const lines = body(this.inside(room));
    return lines?.length ? ifLines(this.style, C.not(test), lines, room) : lines;
  }

  private ofUnion(part: Part, room: number): Lines | undefined {
    const { draft } = this;
    const { shape, nullish } = part;
    const missing = nullish ? V.NULLISH : V.intersect(shape.admits, V.NULLISH);
    const core = nonNullable(draft.file.typing, shape);
    if (!nullish && !hasParts(core) && !isSimple({ shape: core, nullish }))
      return this.whole(part, room);
    if (nullish || core !== shape) {
      const access =
        core === shape ? part.access : accessed(part, (text) => `NonNullable<${text}>`);
      // Without `strictNullChecks`, the null that a type was written with may be in its parts too.
      const present = {
        ...part,
        shape: core,
        access,
        nullish: nullish && holds(core, (one) => one !== core || !!one.name?.args.length),
      };
      return present.nullish ? this.whole(part, room) : this.unlessMissing(present, missing, room);
    }
    return hasParts(shape) ? this.ofChoice(part, room) : this.whole(part, room);
  }

  private ofChoice(part: Part, room: number): Lines | undefined {
    const members = membersOf(part.shape);
    const scalars = members.filter((member) => member.kind === "scalar");
    const others = members.filter((member) => member.kind !== "scalar");
    const objects = others.filter(isData);
    const [only] = others;
    const tag = objects.length === others.length ? distinctTagOf(objects) : undefined;
    const list =
      others.length === 2 && objects.length === 1 && others.find(({ kind }) => kind === "array");
    const isOpen = scalars.some(({ bounds }) => V.overlaps(bounds, V.OBJECTS));
    if (!only || isOpen || (others.length > 1 && tag === undefined && !list))
      return this.whole(part, room);
    const one = (shape: Shape, inner: number): Lines | undefined =>
      this.of({ ...part, shape, access: undefined, depth: part.depth + 1 }, inner);
    const body = (inner: number): Lines | undefined => {
      if (tag !== undefined)
        return this.ofTagged({ ...part, access: undefined }, objects, tag, inner);
      if (!list || list.kind !== "array" || !objects[0]) return one(only, inner);
      const item = { ...itemOf(part, list.element), path: [...part.path, elementKey()] };
      const isList = isArrayTest(this.draft, part.ref);
      const [object] = objects;
      return allLines([
        this.except(C.not(isList), (left) => this.each(part.ref, item, left), inner),
        this.except(isList, (left) => one(object, left), inner),
      ]);
    };
    return this.except(scalarTest(this.draft, part.ref, scalars, false), body, room);
  }

  private ofTagged(
    part: Part,
    objects: readonly ObjectShape[],
    tag: Key,
    room: number,
  ): Lines | undefined {
    const { draft } = this;
    const ref = recordRef(draft, part.ref, tag);
    const tagsOf = (shape: ObjectShape): ScalarShape[] =>
      membersOf(shape.properties.get(tag)?.shape ?? UNKNOWN).filter((one) => one.kind === "scalar");
    const all = unionShape(objects.flatMap(tagsOf));
    const cases = objects.map((shape) => {
      const test = C.anyOf(constantTests(draft, ref, tagsOf(shape)));
      const body = (inner: number): Lines | undefined =>
        this.ofMembers({ ...part, shape }, shape, inner, tag);
      return this.except(test && C.not(test), body, room);
    });
    return allLines([
      this.unless(recordTest(draft, part.ref), part, "an object", room),
      this.whole({ ...part, ref, shape: all, path: [...part.path, tag] }, room),
      ...cases,
    ]);
  }
}

function allLines(parts: readonly (Lines | undefined)[]): Lines | undefined {
  return parts.every((lines) => lines !== undefined) ? parts.flat() : undefined;
}

/** The tag of which each member has values of its own. */
function distinctTagOf(objects: readonly ObjectShape[]): Key | undefined {
  const tag = objects.length <= BUDGETS.union ? tagOf(unionShape(objects)) : undefined;
  if (tag === undefined || objects.some((one) => one.stringIndex ?? one.numberIndex))
    return undefined;
  const properties = objects.map((shape) => shape.properties.get(tag));
  const constants = properties.flatMap((one) => V.constantsOf(one?.shape.bounds ?? V.NOTHING));
  return properties.every(isRequired) && new Set(constants).size === constants.length
    ? tag
    : undefined;
}

/** `assertUser(value, at)`, for a type that can be named. `at` starts the path in its error. */
export function assertionFor(draft: Draft, subject: Subject): Callee | undefined {
  const { shape, nullish } = subject;
  const access = spellingFor(draft, subject);
  if (!access) return undefined;
  const stem = stemFor(draft.file, subject);
  return helperFor(draft, {
    ...named("assert", stem),
    parameters: ["value: unknown", "at: string"],
    returns: `asserts value is ${access.text}`,
    home: access.home,
    body(inner, room) {
      const root = { ref: "value", shape, nullish, access, hint: stem, lineage: [], depth: 0 };
      const lines =
        faithfulSchema(inner, shape)?.asserts(inner, room) ??
        new Assertions(inner).of({ ...root, path: [] }, room);
      return lines?.length ? lines : undefined;
    },
  });
}
