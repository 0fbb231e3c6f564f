import { describe, expect, test } from "vitest";
import { kindWalkedIn, mutationBy } from "../../../src/semantics/facts/sequences/collections.ts";
import { deferredOf } from "../../../src/semantics/facts/sequences/deferred.ts";
import { keeperOf } from "../../../src/semantics/facts/lifetimes/lifetimes.ts";
import { isKnownPure } from "../../../src/semantics/facts/members/side-effects.ts";
import { isWaitedFor } from "../../../src/semantics/facts/lifetimes/waiting.ts";
import { enclosing, textOf } from "../../../src/syntax/navigation.ts";
import { markedFile } from "../flow/marked-code.ts";

function marked(body: string) {
  const { model, at } = markedFile(`class C {
    List<int> list; Dictionary<int, int> map; List<Action> actions; Action kept;
    readonly ISet<int> set = new HashSet<int>();
    IEnumerable<int> Steps() { yield return 1; }
    IEnumerable<int> Odd => list.Where(n => n % 2 == 1);
    void Keep(Action action) => kept = action;
    void Run(Action action) => action();
    async void M(IEnumerable<int> any) { ${body}; }
  }`);
  const node = at();
  const block = enclosing(node, "block");
  if (!block) throw new Error("The mark is outside the method");
  return { model, node, block };
}

describe("deferred sequences", () => {
  test.each([
    ["_ = /**/list.Where(n => n > 0).AsEnumerable().Take(1)", "Take Where", "other"],
    ["_ = /**/from n in list where n > 0 select n", "Where", "other"],
    ["var first = Steps(); var second = first.Skip(1); _ = /**/second", "Skip", "iterator"],
    ["_ = /**/Odd", "Where", "query"],
    ['_ = /**/File.ReadLines("")', "", "iterator"],
  ])("%s", (body, stages, originKind) => {
    const { model, node } = marked(body);
    const deferred = deferredOf(model, node);
    expect(deferred?.stages.map(({ name }) => name).join(" ")).toBe(stages);
    expect(deferred?.originKind).toBe(originKind);
  });

  test.each(["any", "list.AsEnumerable()", "Odd.ToList()", "Vendor.Items.Where(n => n > 0)"])(
    "%s is not known to be one",
    (value) => {
      const { model, node } = marked(`_ = /**/${value}`);
      expect(deferredOf(model, node)).toBeUndefined();
    },
  );

  test("a query that builds on itself in a loop has an end", () => {
    const { model, node } = marked("while (any.Any()) any = any.Skip(1); _ = /**/any.Take(1)");
    expect(deferredOf(model, node)?.stages[0]?.name).toBe("Take");
  });
});

describe("collections", () => {
  test.each([
    ["list", "list"],
    ["map.Keys", "dictionary"],
    ["set", "set"],
    ["any", undefined],
  ])("%s is of kind %s", (value, kind) => {
    const { model, node } = marked(`_ = /**/${value}`);
    expect(kindWalkedIn(model, node)).toBe(kind);
  });

  test.each([
    ["list.Insert(0, 1)", "adds"],
    ["map.Remove(1)", "removes"],
    ["list.Reverse()", "reorders"],
    ["any.Reverse()", undefined],
    ["System.Collections.Immutable.ImmutableList<int>.Empty.Add(1)", undefined],
  ])("%s %s", (call, change) => {
    const { model, node } = marked(`/**/${call}`);
    expect(mutationBy(model, node)?.change).toBe(change);
  });
});

test.each([
  ["n => Math.Abs(n) > list.Sum()", true],
  ["n => set.Add(n)", false],
  ["n => ++n > 0", false],
  ["n => Vendor.Test(n)", false],
])("%s is known to be pure: %s", (lambda, isPure) => {
  const { model, node } = marked(`list.All(/**/${lambda})`);
  expect(isKnownPure(model, node)).toBe(isPure);
});

test.each([
  ["kept = /**/() => { }", "kept = () => { }"],
  ["Action own = /**/() => { }; actions.Add(own)", "actions.Add(own)"],
  ["Keep(/**/() => { })", "Keep(() => { })"],
  ["Run(/**/() => { })", undefined],
  ["var own = new List<Action> { /**/() => { } }", undefined],
])("in %s the delegate is kept by %s", (body, expected) => {
  const { model, node, block } = marked(body);
  const keeper = keeperOf(model, [node], block);
  expect(keeper && textOf(keeper).replace("/**/", "")).toBe(expected);
});

test.each([
  ["await /**/Task.Delay(1)", true],
  ["var task = /**/Task.Delay(1); task.GetAwaiter().GetResult()", true],
  ["Task[] all = [/**/Task.Delay(1)]; await Task.WhenAll(all)", true],
  ["var all = Task.WhenAll(/**/Task.Delay(1))", false],
  ["_ = /**/Task.Delay(1)", false],
])("in %s the task is waited for: %s", (body, isWaited) => {
  const { model, node, block } = marked(body);
  expect(isWaitedFor(model, node, block)).toBe(isWaited);
});
