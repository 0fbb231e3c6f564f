import { posix } from "node:path";
import { folderOf, foldersAbove, inFolder } from "../paths.ts";
import type { GlobalUsing } from "../repository.ts";
import type { BuildFile, BuildItem, PropertyName } from "./build-file.ts";
import { implicitUsings } from "./implicit-usings.ts";

/** A `.csproj` with its imports applied. Paths are from the root, and lower case as on Windows. */
export interface EvaluatedProject {
  readonly usings: readonly GlobalUsing[];
  readonly isPackaged: boolean;
  readonly references: readonly string[];
  /** Whether it compiles the files under its folder without listing them. */
  readonly hasDefaultItems: boolean;
  readonly included: readonly string[];
  readonly removed: readonly string[];
}

/** By lower-case path. */
type BuildFiles = ReadonlyMap<string, BuildFile>;

export function evaluateProject(path: string, files: BuildFiles): EvaluatedProject {
  const evaluation = new Evaluation(path, files);
  evaluation.apply(nearest("directory.build.props", path, files));
  evaluation.apply(path);
  evaluation.apply(nearest("directory.build.targets", path, files));
  return evaluation.result();
}

function nearest(name: string, from: string, files: BuildFiles): string | undefined {
  return foldersAbove(from)
    .map((folder) => inFolder(folder, name))
    .find((path) => files.has(path));
}

class Evaluation {
  readonly #properties = new Map<PropertyName, boolean>();
  readonly #items: { readonly item: BuildItem; readonly file: string }[] = [];
  readonly #applied = new Set<string>();

  constructor(
    readonly path: string,
    readonly files: BuildFiles,
  ) {}

  apply(file: string | undefined): void {
    if (file === undefined || this.#applied.has(file)) return;
    this.#applied.add(file);
    for (const step of this.files.get(file)?.steps ?? []) {
      if (step.kind === "import") this.apply(this.#importedBy(file, step.path));
      else if (step.kind !== "property") this.#items.push({ item: step, file });
      else if (!step.isDefault || !this.#properties.has(step.name)) {
        this.#properties.set(step.name, step.isOn);
      }
    }
  }

  result(): EvaluatedProject {
    const sdks = this.files.get(this.path)?.sdks ?? [];
    const packaging = ["packageid", "ispackable", "generatepackageonbuild"] as const;
    const defaultItems = ["enabledefaultitems", "enabledefaultcompileitems"] as const;
    return {
      usings: this.#usings(sdks),
      isPackaged: !this.#isOff("ispackable") && packaging.some((name) => this.#isOn(name)),
      references: this.#pathsOf("projectreference", "include"),
      hasDefaultItems: sdks.length > 0 && !defaultItems.some((name) => this.#isOff(name)),
      included: this.#pathsOf("compile", "include"),
      removed: this.#pathsOf("compile", "remove"),
    };
  }

  #isOn(name: PropertyName): boolean {
    return this.#properties.get(name) === true;
  }

  #isOff(name: PropertyName): boolean {
    return this.#properties.get(name) === false;
  }

  #usings(sdks: readonly string[]): GlobalUsing[] {
    const desktop = {
      usesWindowsForms: this.#isOn("usewindowsforms"),
      usesWpf: this.#isOn("usewpf"),
    };
    let usings = this.#isOn("implicitusings") ? implicitUsings(sdks, desktop) : [];
    for (const { item } of this.#items) {
      if (item.kind !== "using") continue;
      const { alias, isStatic } = item;
      usings = usings.filter((using) => !item.remove.includes(using.target));
      usings.push(...item.include.map((target) => ({ target, alias, isStatic })));
    }
    return usings;
  }

  /** An item's path starts at the project, even when an imported file holds it. */
  #pathsOf(kind: BuildItem["kind"], list: "include" | "remove"): string[] {
    return this.#items
      .filter(({ item }) => item.kind === kind)
      .flatMap(({ item, file }) => item[list].map((path) => this.#resolve(path, file, this.path)));
  }

  #importedBy(file: string, written: string): string | undefined {
    const asksAbove = /Get(PathOf|DirectoryNameOf)FileAbove/i.test(written);
    if (!asksAbove) return this.#resolve(written, file, file);
    const name = /[\w.-]+\.(props|targets)/.exec(written.toLowerCase())?.[0] ?? "";
    const isOwnName = file === inFolder(folderOf(file), name);
    return nearest(name, isOwnName ? folderOf(file) : file, this.files);
  }

  #resolve(written: string, holder: string, relativeTo: string): string {
    const path = written
      .toLowerCase()
      .replaceAll("\\", "/")
      .replaceAll("%20", " ")
      .replace("$(msbuildthisfiledirectory)", () => `/${folderOf(holder)}/`)
      .replace("$(msbuildprojectdirectory)", () => `/${folderOf(this.path)}`);
    return posix.resolve(`/${folderOf(relativeTo)}`, path).slice(1);
  }
}
