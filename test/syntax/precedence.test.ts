import fc from "fast-check";
import { expect, it } from "vitest";
import { expressionOf, shapeOf } from "./shapes.ts";

// The specification's table, from the loosest to the tightest, written out apart from the reader's.
const LEVELS = [
  "=",
  "?:",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< <= > >= is as",
  "<< >> >>>",
  "+ -",
  "* / %",
  "unary",
  "primary",
].map((level) => level.split(" "));
const levelOf = (operator) => LEVELS.findIndex((level) => level.includes(operator));
const BINARY = LEVELS.slice(2, -2)
  .flat()
  .filter((operator) => !/^[a-z]/.test(operator));

/** A tree as its source, with only the parentheses that it needs, and as its expected shape. */
const tree = (form, source, shape) => ({ level: levelOf(form), source, shape });
const within = (operand, level) => (operand.level < level ? `(${operand.source})` : operand.source);

function binary([left, operator, right]) {
  const level = levelOf(operator);
  const groupsRight = operator === "??" || operator === "=";
  const leftSource = within(left, Math.max(groupsRight ? level + 1 : level, levelOf("??")));
  const rightSource = within(right, groupsRight ? level : level + 1);
  const shape = `(${operator} ${left.shape} ${right.shape})`;
  return tree(operator, `${leftSource} ${operator} ${rightSource}`, shape);
}

function conditional([condition, whenTrue, whenFalse]) {
  const source = `${within(condition, levelOf("??"))} ? ${whenTrue.source} : ${whenFalse.source}`;
  return tree(
    "?:",
    source,
    `(conditional ${condition.shape} ${whenTrue.shape} ${whenFalse.shape})`,
  );
}

function prefixed([[source, label], operand]) {
  const shape = `(${label} ${operand.shape})`;
  return tree("unary", `${source} ${within(operand, levelOf("unary"))}`, shape);
}

function suffixed([operand, [form, source, label, rest]]) {
  const shape = `(${label} ${operand.shape}${rest})`;
  return tree(form, `${within(operand, levelOf(form))}${source}`, shape);
}

const PREFIXES = [
  ["!", "!"],
  ["-", "-"],
  ["~", "~"],
  ["(int)", "cast int"],
];
const SUFFIXES = [
  ["primary", ".M", ".M", ""],
  ["primary", "?.M", "?.M", ""],
  ["primary", "[0]", "[]", " 0"],
  ["is", " is null", "is", " null"],
  ["is", " is not null", "is", " (notPattern null)"],
  ["is", " is > 0", "is", " (> 0)"],
  ["is", " is not 1 or 2", "is", " (or (notPattern 1) 2)"],
  ["is", " is T t", "is", " (typePattern T t)"],
  ["as", " as int[]", "as", " int[]"],
];

const { expression } = fc.letrec((tie) => {
  const operand = tie("expression");
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "max" },
      // `this.a` is no type, so `a < b > c` cannot turn out to be generic.
      fc.constantFrom("a", "b").map((name) => tree("primary", `this.${name}`, `(.${name} this)`)),
      fc.tuple(operand, fc.constantFrom("=", ...BINARY), operand).map(binary),
      fc.tuple(operand, operand, operand).map(conditional),
      fc.tuple(fc.constantFrom(...PREFIXES), operand).map(prefixed),
      fc.tuple(operand, fc.constantFrom(...SUFFIXES)).map(suffixed),
    ),
  };
});

it("reads back any expression that is written with the fewest parentheses", () => {
  fc.assert(
    fc.property(expression, ({ source, shape }) => {
      expect(shapeOf(expressionOf(source))).toBe(shape);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
