import { oncePer } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { presentType, resolveAlias } from "./declarations.js";
import { Typing } from "./typing.js";

/** The type that a name or a path is declared to have, less null. The flow is analysed only where that says too little. */
export const declaredType = oncePer((typing: Typing, node: ts.Node): ts.Type => {
  const { checker } = typing;
  const symbol = ts.isIdentifier(node)
    ? typing.symbolAt(node)
    : ts.isPropertyAccessExpression(node)
      ? declaredType(typing, node.expression).getProperty(node.name.text)
      : undefined;
  const type = symbol && presentType(checker.getTypeOfSymbol(resolveAlias(checker, symbol)));
  const isTelling =
    type && type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isEmptyObject(type);
  return isTelling ? type : presentType(checker.getTypeAtLocation(node));
});

/** What is left of `unknown` without null. */
function isEmptyObject(type: ts.Type): boolean {
  return (
    !type.getSymbol()?.declarations &&
    type.getProperties().length + type.getCallSignatures().length === 0
  );
}
