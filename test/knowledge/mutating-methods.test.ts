import { expect, it } from "vitest";
import { mutatesStruct } from "../../src/knowledge/mutating-methods.ts";

it.each([
  ["System.Drawing.Point", "Offset", true],
  ["System.Threading.SpinLock", "Enter", true],
  ["System.Collections.Generic.List`1+Enumerator", "MoveNext", true],
  ["System.MemoryExtensions+SpanSplitEnumerator`1", "MoveNext", true],
  ["UnityEngine.Vector3", "Normalize", true],
  ["System.Drawing.Rectangle", "Contains", false],
  ["System.DateTime", "AddDays", false],
  ["System.Collections.Generic.List`1+Enumerator", "Dispose", false],
])("%s.%s mutates: %s", (fullName, method, mutates) => {
  expect(mutatesStruct(fullName, method)).toBe(mutates);
});
