import { expect, test } from "vitest";
import { repeatsAmong } from "../../../src/semantics/flow/repeats.ts";
import { accessOf } from "../../../src/semantics/flow/usage.ts";
import { usesOfVariable } from "../../../src/semantics/flow/uses.ts";
import { markedMethod } from "./marked-code.ts";

test.each([
  ["Work(/**/s); Work(s); Work(s);", [[0, 1]]],
  ["if (flag) Work(/**/s); if (!flag) Work(s);", []],
  ["Work(/**/s); s = Make(); Work(s);", []],
  ["while (Maybe()) Work(/**/s);", [[0, 0]]],
  ["while (Maybe()) { Work(/**/s); break; }", []],
  ["for (var i = 0; i < n; i++) { } for (var i = 0; i < n; i++) Work(/**/s);", [[0, 0]]],
])("%s", (body, expected) => {
  const { model, at } = markedMethod(`var s = Make(); ${body}`);
  const variable = model.symbolOf(at());
  if (variable.kind !== "local") throw new Error("The mark is not on a local");
  const reads = usesOfVariable(model, variable).filter((use) => accessOf(use) === "read");
  const repeats = repeatsAmong(model, variable, reads);
  expect(repeats.map(({ first, second }) => [reads.indexOf(first), reads.indexOf(second)])).toEqual(
    expected,
  );
});
