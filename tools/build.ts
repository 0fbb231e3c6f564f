// Writes dist/. It is bundled because a cold review would otherwise load hundreds of modules,
// and split so that each command still loads only its own code.
import { build, type Plugin } from "esbuild";
import { rmSync } from "node:fs";
import { packagePath } from "../src/package.ts";

/**
 * Node loads a parser for CommonJS the first time that a module imports any, which is a twentieth of a
 * cold review. So the packages on that path are loaded by `require`.
 */
const requiredPackages: Plugin = {
  name: "required-packages",
  setup(bundler) {
    const filter = /^(commander|picocolors|tree-sitter)$/;
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "required" }));
    bundler.onLoad({ filter, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = requirePackage("${path}");`,
    }));
  },
};

rmSync(packagePath("dist"), { recursive: true, force: true });

await build({
  absWorkingDir: packagePath(),
  entryPoints: ["src/cli/main.ts", "src/review/analysis/child.ts"],
  outbase: "src",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  plugins: [requiredPackages],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst requirePackage = requireFrom(import.meta.url);',
  },
  platform: "node",
  format: "esm",
  target: "node20",
});
