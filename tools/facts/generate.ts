import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FACTS_FILE, type StoredType } from "../../src/knowledge/stored-facts.ts";
import { filesIn, findSdk, runRoslynTool } from "../dotnet-sdk.ts";
import { packFacts } from "./pack.ts";

async function generateFacts(workFolder: string): Promise<void> {
  const sdk = findSdk();
  if (sdk.aspNetReferences.length === 0) {
    throw new Error("This SDK lacks the ASP.NET Core targeting pack, which the facts include.");
  }
  const printed = await runRoslynTool(sdk, import.meta.dirname, workFolder, {
    references: [...sdk.references, ...sdk.aspNetReferences],
    packageSources: filesIn(join(import.meta.dirname, "packages"), ".cs"),
  });
  const types = JSON.parse(printed) as StoredType[];
  const packed = packFacts(types, sdk.runtimeVersion);
  writeFileSync(FACTS_FILE, packed);
  console.log(`${types.length} types of .NET ${sdk.runtimeVersion} in ${packed.length} bytes`);
}

const workFolder = mkdtempSync(join(tmpdir(), "sharp-edges-facts-"));
try {
  await generateFacts(workFolder);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
} finally {
  rmSync(workFolder, { recursive: true });
}
