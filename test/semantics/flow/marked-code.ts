import { expect } from "vitest";
import { Model } from "../../../src/semantics/model.ts";
import { descendantsOf, isExpression } from "../../../src/syntax/traversal.ts";
import { repositoryOf } from "../../support/repository.ts";

const SURROUNDINGS = `
  static bool Maybe() => DateTime.Now.Ticks > 0;
  static void Work(object a = null) { }
  static string Make() => "";
  static void Fail() => throw new Exception();
  static void Require(object value) { if (value == null) Fail(); }
`;

/** `at("a")` is the outermost expression that starts right after the comment that holds `a`. */
export function markedFile(text: string) {
  const repository = repositoryOf({ "Code.cs": text });
  const file = repository.parse("Code.cs");
  if (!file) throw new Error("The code was not parsed");
  expect(file.unparsedMembers).toEqual([]);
  const nodes = descendantsOf(file.root);

  function at(mark = "") {
    const comment = `/*${mark}*/`;
    const start = text.indexOf(comment) + comment.length;
    const node = nodes.filter(isExpression).find((one) => one.start === start);
    if (!node) throw new Error(`No expression follows ${comment}`);
    return node;
  }

  /** The innermost one: the `x` of `x.Length`. */
  function nameAt(mark = "") {
    const { start } = at(mark);
    const name = descendantsOf(at(mark), "name").find((one) => one.start === start);
    if (!name) throw new Error(`No name follows the mark "${mark}"`);
    return name;
  }

  return { model: new Model(repository), file, at, nameAt };
}

export function markedMethod(body: string) {
  const parameters = "string p, int? n, bool flag, int[] items";
  return markedFile(`class C { string _field; ${SURROUNDINGS} void M(${parameters}) { ${body} } }`);
}
