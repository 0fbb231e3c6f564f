import { expect, test } from "vitest";
import { isCaughtWithin, uncaughtThrowsIn } from "../../../src/semantics/facts/members/catching.ts";
import { enclosing, textOf } from "../../../src/syntax/navigation.ts";
import { markedMethod } from "../flow/marked-code.ts";

test.each([
  ["no", "throw /**/new IOException();"],
  ["yes", "try { throw /**/new Vendor.Failure(); } catch { }"],
  ["yes", "try { throw /**/new FileNotFoundException(); } catch (IOException) { }"],
  ["no", "try { throw /**/new Exception(); } catch (IOException) { }"],
  ["no", "try { } catch { throw /**/new Exception(); }"],
  ["no", "try { Action a = () => throw /**/new Exception(); } catch { }"],
  ["unknown", "try { throw /**/new IOException(); } catch (IOException) when (flag) { }"],
  ["unknown", "try { throw /**/new Vendor.Failure(); } catch (IOException) { }"],
  ["unknown", "Exception e = null; try { throw /**/e; } catch (IOException) { }"],
])("caught is %s: %s", (verdict, body) => {
  const { model, at } = markedMethod(body);
  expect(isCaughtWithin(model, at().parent, enclosing(at(), "method"))).toBe(verdict);
});

test("a rethrow leaves the body, and what it caught does not", () => {
  const { model, at } = markedMethod(
    "/**/Work(); try { throw new IOException(); } catch (IOException) { throw; }",
  );
  const throws = uncaughtThrowsIn(model, enclosing(at(), "method"));
  expect(throws.map((node) => textOf(node))).toEqual(["throw;"]);
});
