/** A test with its opposite, so that a condition can be written either way round. */
export const test = (holds, fails = `!${holds}`) => ({ holds, fails });

export const equal = (left, right, operator = "===") =>
  test(`${left} ${operator} ${right}`, `${left} !${operator.slice(1)} ${right}`);

const join = (operator) => (parts) => {
  const flat = parts.flatMap((part) => (part.operator === operator ? part.parts : [part]));
  return flat.length === 1 ? flat[0] : { operator, parts: flat };
};

export const all = join("&&");

export const isAlways = ({ operator, parts }) => operator === "&&" && parts.length === 0;

export const either = (parts) => parts.find(isAlways) ?? join("||")(parts);

/** `side` is "holds" or "fails". The second is written by De Morgan's laws. */
export function write(condition, side = "holds") {
  if (!condition.parts) return condition[side];
  if (isAlways(condition)) return String(side === "holds");
  const operator = (condition.operator === "&&") === (side === "holds") ? " && " : " || ";
  return condition.parts
    .map((part) => (part.parts ? `(${write(part, side)})` : part[side]))
    .join(operator);
}
