import { globMatcher } from "../glob.ts";
import { Multimap } from "../multimap.ts";
import { folderOf, foldersAbove } from "../paths.ts";

/** Who named which paths or patterns. A pattern is tried only on files under its fixed folder. */
export class PathClaims<Claimant> {
  readonly #exact = new Multimap<string, Claimant>();
  readonly #patterns = new Multimap<string, [(path: string) => boolean, Claimant]>();

  add(pattern: string, claimant: Claimant): void {
    const wildcard = pattern.search(/[*?]/);
    if (wildcard < 0) this.#exact.add(pattern, claimant);
    else this.#patterns.add(folderOf(pattern.slice(0, wildcard)), [globMatcher(pattern), claimant]);
  }

  claimantsOf(path: string): readonly Claimant[] {
    if (this.#patterns.size === 0) return this.#exact.all(path);
    const matched = foldersAbove(path)
      .flatMap((folder) => this.#patterns.all(folder))
      .filter(([matches]) => matches(path));
    return [...this.#exact.all(path), ...matched.map(([, claimant]) => claimant)];
  }
}
