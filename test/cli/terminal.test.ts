import { afterEach, expect, test, vi } from "vitest";
import { withProgress } from "../../src/cli/terminal.ts";

afterEach(() => {
  vi.unstubAllGlobals();
});

async function progressShown(isTTY) {
  let shown = "";
  const stderr = { isTTY, write: (text) => (shown += text) };
  vi.stubGlobal("process", { ...process, env: {}, stderr });
  await withProgress(async (onProgress) => onProgress(1, 2));
  return shown;
}

test("progress is drawn on a terminal, and wiped at the end", async () => {
  expect(await progressShown(true)).toBe("\r\u001b[KScanned 1 of 2 files\r\u001b[K");
});

test("progress stays out of a log", async () => {
  expect(await progressShown(false)).toBe("");
});
