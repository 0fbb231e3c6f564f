import { createRequire } from "node:module";
import { dirname } from "node:path";
import type Parser from "tree-sitter";

const require = createRequire(import.meta.url);
const loadAddon = require("node-gyp-build") as (packageFolder: string) => Parser.Language;

/**
 * The grammar's addon, loaded as its own entry module would load it. That module also reads a table
 * of node types, from which tree-sitter would compile a class for each, and no cursor needs them.
 */
export const CSHARP: Parser.Language = {
  ...loadAddon(dirname(require.resolve("tree-sitter-c-sharp/package.json"))),
  nodeTypeInfo: [],
};
