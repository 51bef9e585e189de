import { isDynamicKey, isElementKey, isIndex, PROMISED, type Key } from "./keys.js";
import { unionShape } from "./plain-shapes.js";
import { awaited, isNullish, membersOf } from "./shape-queries.js";
import type { Shape } from "./shape.js";

function oneOf(shapes: readonly Shape[]): Shape | undefined {
  const distinct = [...new Set(shapes)];
  return distinct.length > 1 ? unionShape(distinct.flatMap(membersOf)) : distinct[0];
}

/** What `await` gives, for each member of a union such as `User | Promise<User>`. */
export function settled(shape: Shape): Shape {
  const members = membersOf(shape);
  const promised = members.filter((member) => awaited(member) !== member).map(awaited);
  if (promised.length === 0) return shape;
  const covered = new Set(promised.flatMap(membersOf));
  const others = members.filter((member) => awaited(member) === member && !covered.has(member));
  return oneOf([...promised, ...others]) ?? shape;
}

function partOf(shape: Shape, key: Key): Shape | undefined {
  const isItem = isElementKey(key) || isDynamicKey(key) || isIndex(key);
  switch (shape.kind) {
    case "unknown":
      return shape;
    case "array":
      return isItem ? shape.element : undefined;
    case "tuple":
      return shape.leading.find((item) => item.key === key)?.shape ?? shape.rest;
    case "object":
      if (isItem && shape.isStandard) return shape.numberIndex ?? shape.declaration?.args[0];
      return shape.properties.get(key)?.shape ?? shape.stringIndex;
    default:
      return undefined;
  }
}

/** What a shape says of the data that lies inside these layers. */
export function shapeInside(shape: Shape, layers: readonly Key[]): Shape | undefined {
  let current: Shape | undefined = shape;
  for (const layer of layers) {
    if (!current) break;
    const members: Shape[] = membersOf(current).filter((member) => !isNullish(member));
    current =
      layer === PROMISED
        ? settled(current)
        : oneOf(members.flatMap((member) => partOf(member, layer) ?? []));
  }
  return current;
}
