import type { Reply } from "./reply.ts";

const DEFAULT_PAGE_SIZE = 30;
export const MAX_PAGE_SIZE = 100;

export function pageSize(url: URL): number {
  return Math.min(Number(url.searchParams.get("per_page")) || DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
}

export function link(
  url: URL,
  parameter: string,
  value: string | number,
  relation: string,
): string {
  const target = new URL(url);
  target.searchParams.set(parameter, String(value));
  return `<${target.href}>; rel="${relation}"`;
}

export function pageOf<Item>(
  url: URL,
  all: readonly Item[],
): { items: Item[]; headers: Record<string, string> } {
  const size = pageSize(url);
  const page = Math.max(Number(url.searchParams.get("page")) || 1, 1);
  const last = Math.ceil(all.length / size);
  const links = [
    ...(page > 1 ? [link(url, "page", page - 1, "prev"), link(url, "page", 1, "first")] : []),
    ...(page < last ? [link(url, "page", page + 1, "next"), link(url, "page", last, "last")] : []),
  ];
  return {
    items: all.slice((page - 1) * size, page * size),
    headers: links.length > 0 ? { link: links.join(", ") } : {},
  };
}

/** One page as a bare array or, given `key`, as `{ total_count, [key] }`. */
export function paged<Item>(
  url: URL,
  all: readonly Item[],
  toJson: (item: Item) => unknown,
  key?: string,
): Reply {
  const { items, headers } = pageOf(url, all);
  const json = items.map((item) => toJson(item));
  return { status: 200, headers, body: key ? { total_count: all.length, [key]: json } : json };
}
