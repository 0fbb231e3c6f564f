// Runs the tests of some rules only: `npm run test:rule -- RULE...`.
import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/package.ts";
import { ruleFiles } from "./rule-files.ts";

const ids = process.argv.slice(2);
const known = ruleFiles().map((name) => name.split("/")[1]);
const unknown = ids.find((id) => !known.includes(id));
if (ids.length === 0 || unknown) {
  if (unknown) console.error(`There is no rule "${unknown}".`);
  console.error("Usage: npm run test:rule -- RULE...");
  process.exit(2);
}

await import("./generate.ts");

// One worker that loads the rules and the model once is quicker than one a file.
const vitest = ["run", "test/rules", "--maxWorkers=1", "--hideSkippedTests"];
const { status } = spawnSync(
  process.execPath,
  [packagePath("node_modules/vitest/vitest.mjs"), ...vitest, "-t", ` (${ids.join("|")})[ ./]`],
  { stdio: "inherit" },
);
process.exitCode = status ?? 1;
