import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { costOfCommand, medianCost, repeat } from "./measure.ts";

interface Size {
  readonly files: number;
  readonly methods: number;
  readonly statements: number;
}

/** Ten times each of these stays under the limit of 1 MB a file. */
const SMALL_SIZES = {
  files: { files: 100, methods: 5, statements: 10 },
  methods: { files: 4, methods: 100, statements: 10 },
  statements: { files: 4, methods: 1, statements: 1000 },
} satisfies Record<string, Size>;

/** How many times more CPU a scan takes with ten times as much of one thing, start-up aside. */
export async function growthOf(dimension: keyof Size, runs: number): Promise<number> {
  const small = SMALL_SIZES[dimension];
  const startUp = await scanSeconds({ files: 1, methods: 1, statements: 10 }, runs);
  const large = { ...small, [dimension]: 10 * small[dimension] };
  return (
    ((await scanSeconds(large, runs)) - startUp) / ((await scanSeconds(small, runs)) - startUp)
  );
}

async function scanSeconds(size: Size, runs: number): Promise<number> {
  const folder = await mkdtemp(join(tmpdir(), "sharp-edges-growth-"));
  try {
    for (let index = 0; index < size.files; index += 1) {
      await writeFile(join(folder, `Type${index}.cs`), sampleType(index, size));
    }
    return medianCost(await repeat(runs, () => costOfCommand(["scan"], folder))).cpuSeconds;
  } finally {
    await rm(folder, { recursive: true });
  }
}

function sampleType(index: number, { methods, statements }: Size): string {
  const body = Array.from({ length: statements }, (_, at) => sampleStatement(at)).join("\n");
  const members = Array.from(
    { length: methods },
    (_, at) => `void Method${at}(string text, int[] items, int? limit, int total)\n{\n${body}\n}`,
  );
  const fields = `readonly List<int> _all = new();\nType${Math.max(index - 1, 0)} _other;`;
  return `class Type${index}\n{\n${fields}\npublic int Count => _all.Count;\n${members.join("\n")}\n}\n`;
}

/** Ten kinds, which between them reach binding, lambdas, flow and the facts about members. */
function sampleStatement(index: number): string {
  const name = `v${index - (index % 10)}`;
  const kinds = [
    `string ${name} = null;`,
    `if (text != null) ${name} = text.Trim();`,
    `if (${name} == null) return;`,
    `total += ${name}.Length + (_other?.Count ?? 0);`,
    `var ${name}q = items.Where(x => x > ${index});`,
    `foreach (var item in ${name}q) _all.Add(item);`,
    `for (var i = 0; i < items.Length; i++) total += items[i] / 3;`,
    `try { total = int.Parse(${name}); } catch (FormatException) { total--; }`,
    `if (limit.HasValue && limit.Value < total) Console.WriteLine("{0}", total);`,
    `text = $"{${name}}:{total}";`,
  ];
  return kinds[index % 10] ?? "";
}
