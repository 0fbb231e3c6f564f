import { MAX_PAGE_SIZE } from "../http/paging.ts";

interface Page {
  readonly first?: number | null;
  readonly last?: number | null;
  readonly after?: string | null;
  readonly before?: string | null;
}

const cursorAt = (index: number) => Buffer.from(String(index)).toString("base64");
const indexAt = (cursor: string) => Number(Buffer.from(cursor, "base64").toString());

/** The resolver of a field that pages through `items`. */
export function connection<Item>(items: () => readonly Item[], toNode: (item: Item) => object) {
  return ({ first, last, after, before }: Page) => {
    const size = first ?? last;
    if (size && size > MAX_PAGE_SIZE) {
      throw new Error(
        `Requesting ${size} records on the connection exceeds the limit of ${MAX_PAGE_SIZE} records.`,
      );
    }
    const all = items();
    let start = after ? indexAt(after) + 1 : 0;
    let end = before ? indexAt(before) : all.length;
    if (typeof first === "number") end = Math.min(end, start + first);
    if (typeof last === "number") start = Math.max(start, end - last);

    const nodes = () => {
      if (typeof size !== "number") {
        throw new Error(
          "You must provide a `first` or `last` value to properly paginate the connection.",
        );
      }
      return all.slice(start, end).map((item) => toNode(item));
    };
    return {
      totalCount: all.length,
      nodes,
      edges: () => nodes().map((node, index) => ({ node, cursor: cursorAt(start + index) })),
      pageInfo: {
        hasPreviousPage: start > 0,
        hasNextPage: end < all.length,
        startCursor: start < end ? cursorAt(start) : null,
        endCursor: start < end ? cursorAt(end - 1) : null,
      },
    };
  };
}
