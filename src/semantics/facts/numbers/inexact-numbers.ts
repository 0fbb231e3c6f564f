import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { alternativesOf, isWritten } from "../../flow/usage.ts";
import { usesOfMember } from "../../flow/uses.ts";
import { originsOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { keywordOf } from "../../types/built-in.ts";
import { initializerOf } from "../construction/construction.ts";

/** What is known of how a `float` or `double` came to be. */
export interface Derivation {
  /** A constant that went into it and that binary cannot hold, such as `0.1`. */
  readonly inexact: Expression | undefined;
  /** `sum` includes stepping by `+=`, and a remainder, which is a difference. */
  readonly arithmetic: "none" | "product" | "sum";
}

const PLAIN: Derivation = { inexact: undefined, arithmetic: "none" };

/** Any fraction that people write and that binary holds, such as 0.375, has fewer binary places. */
const BINARY_PLACES = 24;

export const derivationOf = question(PLAIN, (model, node: Expression): Derivation => {
  switch (node.kind) {
    case "literal": {
      const isBinary = node.type === "float" || node.type === "double";
      return isBinary && !isExact(node.value) ? { ...PLAIN, inexact: node } : PLAIN;
    }
    case "unary":
      return derivationOf(model, node.operand);
    case "cast":
      return isFloating(model, node) ? derivationOf(model, node.operand) : PLAIN;
    case "binary":
      if (!isFloating(model, node)) return PLAIN;
      return computed(
        node.operator,
        [node.left, node.right].map((side) => derivationOf(model, side)),
      );
    case "conditional":
    case "switchExpression":
      return merged(alternativesOf(node).map((one) => derivationOf(model, one)));
    case "name":
    case "member":
      return derivationOfStored(model, node);
    default:
      return PLAIN;
  }
});

function isExact(value: number): boolean {
  return Number.isInteger(value * 2 ** BINARY_PLACES);
}

export function isFloating(model: Model, node: Expression): boolean {
  return ["float", "double"].includes(keywordOf(model.typeOf(node)));
}

function computed(operator: string, parts: readonly Derivation[]): Derivation {
  return merged([
    ...parts,
    { ...PLAIN, arithmetic: ["+", "-", "%"].includes(operator) ? "sum" : "product" },
  ]);
}

function merged(parts: readonly Derivation[]): Derivation {
  const kinds = parts.map(({ arithmetic }) => arithmetic);
  return {
    inexact: parts.find(({ inexact }) => inexact)?.inexact,
    arithmetic: (["sum", "product"] as const).find((kind) => kinds.includes(kind)) ?? "none",
  };
}

function derivationOfStored(model: Model, node: Expression): Derivation {
  const symbol = model.symbolOf(node);
  if (symbol.kind === "field" && (symbol.isConst || symbol.isReadonly)) {
    const initializer = initializerOf(symbol);
    return initializer ? derivationOf(model, initializer) : PLAIN;
  }
  const isOwnState =
    (symbol.kind === "field" || symbol.kind === "property") &&
    symbol.owner === model.typeAround(node);
  const origins = originsOf(model, node);
  if (isOwnState && origins.some((origin) => !("at" in origin))) {
    // A field that is also set outright may be clamped to the very value that it is compared with.
    const writes = usesOfMember(model, symbol)
      .filter(isWritten)
      .map(({ parent }) => derivationOfStep(model, parent));
    return writes.every(({ inexact }) => inexact) ? merged(writes) : PLAIN;
  }
  return merged(
    origins.map((origin) => {
      if (origin.kind === "assigned") return derivationOf(model, origin.value);
      return origin.kind === "changed" ? derivationOfStep(model, origin.at) : PLAIN;
    }),
  );
}

function derivationOfStep(model: Model, write: Node | undefined): Derivation {
  if (write?.kind === "increment") return computed("+", [derivationOf(model, write.operand)]);
  if (write?.kind !== "assignment" || !write.compound) return PLAIN;
  return computed(write.compound, [
    derivationOf(model, write.value),
    derivationOf(model, write.target),
  ]);
}
