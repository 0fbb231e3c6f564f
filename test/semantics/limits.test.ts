import { expect, it } from "vitest";
import { questionsIn } from "./annotated-code.ts";

// Each of these would take minutes if its cost were quadratic or exponential.

const repeat = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("");

function answerFor(expression, declarations = "") {
  const code = `class A { ${declarations}
    object Read(string s) => ${expression}; // type:
  }`;
  return questionsIn({ "A.cs": code })[0].ask();
}

it("finds the common type of thousands of arms", () => {
  const arms = repeat(3000, (index) => `"${index}" => new List<int>(),`);
  expect(answerFor(`s switch { ${arms} }`)).toBe("List<int>");
});

it("follows a long fluent chain", () => {
  expect(answerFor(`s${repeat(200, () => ".Select(x => x)")}`)).toBe("IEnumerable<char>");
});

it("gives up on the parameters of deeply nested, overloaded lambdas, but not on the result", () => {
  const overloads = "int F(Func<int, int> f) => 0; int F(Func<string, int> f) => 0;";
  const nested = `${repeat(30, (index) => `F(x${index} => `)}1${")".repeat(30)}`;
  expect(answerFor(nested, overloads)).toBe("int");
});

it("gives up on interfaces that double with each level", () => {
  const levels = repeat(30, (n) => `interface I${n}<T> : I${n + 1}<T[]>, I${n + 1}<List<T>> { }`);
  const declarations = `${levels} interface I30<T> { } I0<int> Start;`;
  expect(answerFor("Start.Nowhere", declarations)).toBe("unknown");
});
