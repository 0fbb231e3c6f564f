import { castFirstOperand } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { operandsOfChain } from "../../semantics/facts/numbers/counted-loops.ts";
import { typeKeptAs } from "../../semantics/facts/numbers/widening.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { isNullable, keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { integerLayoutOf } from "../../semantics/types/numeric.ts";
import { enclosing, textOf } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

const INT_MAX = 2n ** 31n - 1n;
const LEAST_SCALE = 1000n;
/** Ticks in a millisecond: the product wraps after less than four minutes. */
const LEAST_RISKY_SCALE = 10_000n;
const CLOCK_PARTS = [
  "Hour",
  "Minute",
  "Second",
  "Millisecond",
  "Hours",
  "Minutes",
  "Seconds",
  "Milliseconds",
];

export const overflowBeforeWidening = defineRule({
  id: "overflow-before-widening",
  family: "slips",
  level: "warning",
  summary: "An `int` product can overflow before it is stored as a `long`.",
  on: {
    binary(product, { model, report }) {
      if (product.operator !== "*" || !isInt(model, product)) return;
      const { parent } = product;
      if (parent?.kind === "binary" && parent.operator === "*" && isInt(model, parent)) return;

      const factors = operandsOfChain(product, "*");
      const variables = factors.filter((factor) => model.constantOf(factor).kind !== "integer");
      const constants = factors.filter((factor) => !variables.includes(factor));
      const scale = greatestProductOf(model, constants);
      if (variables.length === 0 || scale < LEAST_SCALE) return;
      if (greatestProductOf(model, factors) <= INT_MAX || !isWidened(model, product)) return;
      // An overflow that throws is no surprise, and `unchecked` says that one is meant.
      const context = enclosing(product, "checkedExpression", "contextBlock");
      if (context && !(context.kind === "contextBlock" && context.keyword === "unsafe")) return;

      const [variable] = variables;
      const [first] = factors;
      const limit =
        variable && variables.length === 1
          ? ` once ${quote(variable)} is over ${INT_MAX / scale}`
          : "";
      const canCast =
        first && !isNullable(model.typeOf(product)) && product.right.kind !== "binary";
      report({
        at: product,
        message: `${quote(product)} is computed as an \`int\` and wraps round${limit}, before it becomes a \`long\`.`,
        isOftenMeant: isMinorTerm(model, product) || hasRoomToSpare(scale, variables),
        fix:
          canCast && first.kind !== "binary" ? castFirstOperand(product, first, "long") : undefined,
      });
    },
  },
});

/** Seconds and kilobytes seldom reach two million, unless they count from 1970. */
function hasRoomToSpare(scale: bigint, variables: readonly Expression[]): boolean {
  const [variable, another] = variables;
  if (!variable || another || scale >= LEAST_RISKY_SCALE) return false;
  return !/unix|epoch|timestamp/i.test(textOf(variable));
}

/** In `years * 31_536_000L + days * 86_400` the author has widened the term that needs it. */
function isMinorTerm(model: Model, product: Expression): boolean {
  const { parent } = product;
  const isTerm =
    (parent?.kind === "binary" && parent.operator === "+") ||
    (parent?.kind === "assignment" && parent.compound === "+");
  return (
    isTerm &&
    descendantsOf(memberAround(product), "binary").some(
      (other) =>
        other.operator === "*" &&
        other.end < product.start &&
        keywordOf(model.typeOf(other)) === "long",
    )
  );
}

function isInt(model: Model, node: Expression): boolean {
  return keywordOf(withoutNullable(model.typeOf(node))) === "int";
}

/** Also as a part of a sum, or of a product whose `long` operand comes too late. */
function isWidened(model: Model, node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "binary" && ["+", "-", "*"].includes(parent.operator)) {
    return isWidened(model, parent);
  }
  return keywordOf(typeKeptAs(model, node)) === "long";
}

function greatestProductOf(model: Model, factors: readonly Expression[]): bigint {
  return factors.reduce((product, factor) => product * greatestSizeOf(model, factor), 1n);
}

function greatestSizeOf(model: Model, factor: Expression): bigint {
  const constant = model.constantOf(factor);
  if (constant.kind === "integer") return constant.value < 0n ? -constant.value : constant.value;
  if (factor.kind === "binary" && (factor.operator === "%" || factor.operator === "&")) {
    return greatestSizeOf(model, factor.right);
  }
  const symbol = model.symbolOf(factor);
  if (
    ["System.DateTime", "System.TimeSpan"].some((type) => isMemberOf(symbol, type, ...CLOCK_PARTS))
  ) {
    return "name" in symbol && symbol.name.startsWith("Milli") ? 999n : 59n;
  }
  const { bits = 32, isSigned = true } =
    integerLayoutOf(withoutNullable(model.typeOf(factor))) ?? {};
  return 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
}
