/** A Unity `.asmdef`, or an `.asmref` that adds its folder to one. */
export interface AssemblyDefinition {
  readonly name: string;
  /** Names, or `GUID:` and the id in an `.asmdef.meta`. */
  readonly references: readonly string[];
  readonly isAutoReferenced: boolean;
  /** The assembly that an `.asmref` joins. */
  readonly joins: string | undefined;
}

export function readAsmdef(text: string): AssemblyDefinition {
  const { name, references, autoReferenced, reference } = parseObject(text);
  return {
    name: typeof name === "string" ? name : "",
    references: Array.isArray(references) ? references.map(String) : [],
    isAutoReferenced: autoReferenced !== false,
    joins: typeof reference === "string" ? reference : undefined,
  };
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    // A broken definition still marks its folder as an assembly.
    return {};
  }
}
