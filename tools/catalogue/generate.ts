// Rewrites everything that is derived from the rules: `npm run generate`.
import { writeFileSync } from "node:fs";
import { packagePath } from "../../src/package.ts";
import { CATALOGUE_PATH, catalogueText } from "./rule-files.ts";

writeFileSync(packagePath(CATALOGUE_PATH), catalogueText());

// Imported only now, because these load the catalogue that was just written.
const { RULES } = await import("../../src/rules/index.ts");
const { generatedPages } = await import("./generated-pages.ts");
for (const [path, text] of generatedPages(RULES)) writeFileSync(packagePath(path), text);

const { configurationSchema, SCHEMA_PATH } = await import("../configuration-schema.ts");
writeFileSync(packagePath(SCHEMA_PATH), configurationSchema(RULES));
