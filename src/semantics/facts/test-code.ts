import { ancestorsOf } from "../../syntax/navigation.ts";
import type { Node, TypeDeclaration } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { attributeName } from "../symbols/annotations.ts";

const MARKS_A_TEST = /Fact$|Theory$|^(Unity|Data)?Test|SetUp$|TearDown$|^Benchmark$/;

const holdsTests = question(false, (_, type: TypeDeclaration) =>
  type.members.some(
    (member) =>
      member.kind === "method" &&
      member.attributes.some((one) => MARKS_A_TEST.test(attributeName(one))),
  ),
);

/** Whether this lies in a class of tests or benchmarks. Their frameworks are known only by spelling. */
export function isInTestClass(model: Model, node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) => outer.kind === "typeDeclaration" && holdsTests(model, outer),
  );
}
