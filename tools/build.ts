// Writes dist/. It is bundled because a cold review would otherwise load hundreds of modules,
// and split so that each command still loads only its own code.
import { build } from "esbuild";
import { rmSync } from "node:fs";
import { packagePath } from "../src/package.ts";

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
  platform: "node",
  format: "esm",
  target: "node20",
});
