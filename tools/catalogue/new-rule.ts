// Starts a rule: `npm run new-rule -- FAMILY ID`.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { FAMILIES } from "../../src/engine/rule.ts";
import { packagePath } from "../../src/package.ts";
import { scaffoldOf } from "./scaffold.ts";

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run new-rule -- FAMILY ID`);
  process.exit(2);
}

const [familyName, id = ""] = process.argv.slice(2);
const family = FAMILIES.find((one) => one === familyName);
if (!family) refuse(`The family is one of: ${FAMILIES.join(", ")}.`);
if (!/^[a-z]+(-[a-z0-9]+)+$/.test(id)) refuse("The id says what went wrong, as in empty-guid.");

const files = scaffoldOf(family, id);
const taken = [...files.keys()].find((path) => existsSync(packagePath(path)));
if (taken) refuse(`${taken} exists already.`);

for (const [path, text] of files) {
  mkdirSync(dirname(packagePath(path)), { recursive: true });
  writeFileSync(packagePath(path), text);
  console.log(`Wrote ${path}`);
}
await import("./generate.ts");
console.log(`Now make this pass: npm run test:rule -- ${id}`);
