import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { Command } from "../support/command.ts";
import { eventually } from "../support/waiting.ts";
import { CLEAN, Workspace } from "./workspace.ts";

/** Without those that have ended and wait to be reaped. */
function analysisProcesses() {
  const listing = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
  return listing
    .split("\n")
    .filter((line) => line.includes("analysis/child.js"))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([pid, parent]) => ({ pid, parent }));
}

test("a signal to the command ends an analysis process that is not listening", async () => {
  const files = Array.from({ length: 30 }, (_, index) => [`${index}.cs`, CLEAN.repeat(500)]);
  const { root } = new Workspace(Object.fromEntries(files));
  const command = new Command(["scan"], { cwd: root, env: {} });
  const { pid } = await eventually(() =>
    analysisProcesses().find(({ parent }) => parent === command.pid),
  );
  const isRunning = () => analysisProcesses().some((one) => one.pid === pid);
  onTestFinished(() => {
    if (isRunning()) process.kill(pid, "SIGKILL");
  });
  process.kill(pid, "SIGSTOP");

  expect(await command.signal("SIGTERM")).toBeNull();
  await expect(eventually(() => !isRunning(), 30_000)).resolves.toBe(true);
});
