import { Multimap } from "../source/multimap.ts";

/** Pairs two lists one to one, by one key after another, each taking what the last one left. */
export class Pairing<Left, Right> {
  readonly pairs: (readonly [Left, Right])[] = [];

  constructor(
    public left: readonly Left[],
    public right: readonly Right[],
  ) {}

  /** Items of equal keys pair in their order. An item without a key sits this round out. */
  by(
    leftKey: (item: Left) => string | undefined,
    rightKey: (item: Right) => string | undefined,
  ): this {
    const candidates = new Multimap<string | undefined, Right>();
    for (const item of this.right.toReversed()) candidates.add(rightKey(item), item);
    candidates.delete(undefined);

    const taken = new Set<Right>();
    this.left = this.left.filter((item) => {
      const partner = candidates.get(leftKey(item))?.pop();
      if (partner === undefined) return true;
      this.pairs.push([item, partner]);
      taken.add(partner);
      return false;
    });
    this.right = this.right.filter((item) => !taken.has(item));
    return this;
  }
}
