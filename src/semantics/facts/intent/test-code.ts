import { ancestorsOf, enclosing } from "../../../syntax/navigation.ts";
import type { Call, Node, TypeDeclaration } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { calledNameOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { attributeName } from "../../symbols/annotations.ts";
import { importsFrom } from "../expressions/usings.ts";

const MARKS_A_TEST = /Fact$|Theory$|^(Unity|Data)?Test|SetUp$|TearDown$|^Benchmark$/;

/** A test, a benchmark, or the set-up of one. */
export function isTestMethod(member: Node): boolean {
  return (
    member.kind === "method" &&
    member.attributes.some((one) => MARKS_A_TEST.test(attributeName(one)))
  );
}

/** By `[Fact]` or `[Theory]`. NUnit has a `[Theory]` too. */
export function isXunitTest(member: Node | undefined): boolean {
  if (member?.kind !== "method") return false;
  const markers = member.attributes.map(attributeName);
  return (
    markers.some((marker) => marker.endsWith("Fact")) ||
    (markers.some((marker) => marker.endsWith("Theory")) && !importsFrom(member, "NUnit"))
  );
}

const holdsTests = question(false, (_, type: TypeDeclaration) => type.members.some(isTestMethod));

/** Whether this lies in a class of tests or benchmarks. Their frameworks are known only by spelling. */
export function isInTestClass(model: Model, node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) => outer.kind === "typeDeclaration" && holdsTests(model, outer),
  );
}

const TEST_LIBRARIES = ["Xunit", "NUnit", "NSubstitute", "Moq", "FakeItEasy", "AutoFixture"];

const TEST_NAMESPACE = /Tests(\.|$)|\.(Unit|Integration)?Test(\.|$)/;

/** In a test class, or in a fixture or helper: its file uses a testing library, or its namespace says so. */
export function isInTestCode(model: Model, node: Node): boolean {
  return (
    isInTestClass(model, node) ||
    TEST_LIBRARIES.some((name) => importsFrom(node, name)) ||
    TEST_NAMESPACE.test(enclosing(node, "namespace")?.name ?? "")
  );
}

const MATCHER_HOLDERS = ["Arg", "It"];
const DESCRIBES_CALLS = /^(InOrder|When|WhenForAnyArgs)$/;

/** `store.Save(Arg.Any<Order>())` and the calls in `Received.InOrder(() => …)` run nothing. */
export function describesMockedCall(model: Model, call: Call): boolean {
  const taker = enclosing(call, "lambda")?.parent?.parent;
  if (taker?.kind === "call" && DESCRIBES_CALLS.test(calledNameOf(taker))) {
    return model.targetOf(taker).kind === "unknown";
  }
  return call.args
    .flatMap((argument) => descendantsOf(argument, "name"))
    .some((name) => MATCHER_HOLDERS.includes(name.name) && model.symbolOf(name).kind === "unknown");
}
