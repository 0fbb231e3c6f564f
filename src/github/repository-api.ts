import type { Octokit } from "./installation.ts";

/** One repository, and the client that reaches it. */
export interface RepositoryApi {
  readonly octokit: Octokit;
  readonly name: { readonly owner: string; readonly repo: string };
}

interface Page<Item> {
  readonly data: readonly Item[];
  readonly headers: { readonly link?: string | undefined };
}

export async function readAllPages<Item>(
  readPage: (paging: { page: number; per_page: number }) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; ; page++) {
    const { data, headers } = await readPage({ page, per_page: 100 });
    // Octokit hands over a body that broke off as a string, which must not pass for an empty list.
    if (!Array.isArray(data)) throw new Error("GitHub's reply was cut short");
    items.push(...(data as Item[]));
    if (!headers.link?.includes('rel="next"')) return items;
  }
}
