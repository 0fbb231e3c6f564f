import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Model } from "../../src/semantics/model.ts";
import { questionsIn } from "./annotated-code.ts";

// The cases are valid C#: `npm run bench:oracle -- test/semantics/cases` holds them against Roslyn.
const FOLDER = join(import.meta.dirname, "cases");

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".cs")))("%s", (name) => {
  const questions = questionsIn({ [name]: readFileSync(join(FOLDER, name), "utf8") });

  it.each(questions)("$line: $code", ({ ask, expected }) => {
    expect(ask()).toBe(expected);
  });

  it("answers the same whatever was asked before", () => {
    for (const order of [questions, questions.toReversed()]) {
      const model = new Model(questions[0].repository);
      expect(order.map(({ ask }) => ask(model))).toEqual(order.map(({ expected }) => expected));
    }
  });
});
