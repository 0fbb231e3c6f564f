import type { Node } from "./index.ts";

/** Offsets in UTF-16 units into the decoded text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface NodeBase<Kind extends string> extends Span {
  readonly kind: Kind;
  /** Undefined only on the compilation unit. */
  readonly parent: Node | undefined;
}

/** An identifier as the compiler sees it: no `@`, escapes resolved. */
export interface Named {
  readonly name: string;
  readonly nameSpan: Span;
}

/** A modifier keyword such as `public`, `static`, `readonly`, `const`, `ref`, `params` or `this`. */
export interface Modifier extends Span {
  readonly keyword: string;
}
