import { explanationOf } from "../pages.ts";
import { CONTENT_SECURITY_POLICY, documentOf, type Page } from "./document.ts";
import { markup } from "./html.ts";
import { indexPage } from "./index-page.ts";
import { rulePage } from "./rule-page.ts";

interface SiteResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** Answers `/rules` and `/rules/<id>`; any other path gets the page for 404. */
export function respondTo(pathname: string): SiteResponse {
  const indexUrl = indexUrlFrom(pathname);
  const page = pageAt(pathname, indexUrl);
  return {
    status: page ? 200 : 404,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": CONTENT_SECURITY_POLICY,
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
      "cache-control": page ? "public, max-age=300" : "no-store",
    },
    body: documentOf(page ?? missingPage(indexUrl), indexUrl),
  };
}

/** Links are relative, so that they work behind a proxy that adds a prefix to the path. */
function indexUrlFrom(pathname: string): string {
  const depth = pathname.split("/").length - 2;
  return `${"../".repeat(Math.max(depth, 0))}rules`;
}

function pageAt(pathname: string, indexUrl: string): Page | undefined {
  if (/^\/rules\/?$/.test(pathname)) return indexPage(indexUrl);
  const id = /^\/rules\/([^/]+)\/?$/.exec(pathname)?.[1];
  const explanation = id && explanationOf(id);
  return explanation ? rulePage(explanation, indexUrl) : undefined;
}

function missingPage(indexUrl: string): Page {
  return {
    title: "No such rule",
    description: "There is no rule at this address.",
    main: markup`
      <header class="lead">
        <h1>No such rule</h1>
        <p>There is no rule at this address. <a href="${indexUrl}">Look through all rules</a>.</p>
      </header>`,
  };
}
