import type { GlobalUsing, Project } from "../repository.ts";

/**
 * The project files of one folder, taken as one. They are mostly the same library for several
 * platforms, and a partial type is whole only with the parts of them all.
 */
export class Assembly implements Project {
  readonly globalUsings: GlobalUsing[] = [];
  readonly references = new Set<Project>();
  isPackaged = false;
  #visible: Set<Project> | undefined;

  constructor(readonly path: string) {}

  addUsings(usings: readonly GlobalUsing[]): void {
    for (const using of usings) {
      const isKnown = this.globalUsings.some(
        ({ target, alias, isStatic }) =>
          target === using.target && alias === using.alias && isStatic === using.isStatic,
      );
      if (!isKnown) this.globalUsings.push(using);
    }
  }

  sees(other: Project): boolean {
    if (!this.#visible) {
      this.#visible = new Set([this]);
      // Iterating a set also visits what is added meanwhile.
      for (const project of this.#visible) {
        if (!(project instanceof Assembly)) continue;
        for (const reference of project.references) this.#visible.add(reference);
      }
    }
    return this.#visible.has(other);
  }
}
