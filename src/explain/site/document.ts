import { createHash } from "node:crypto";
import { packageVersion } from "../../package.ts";
import { FILTER_SCRIPT } from "./filter-script.ts";
import { Markup, markup } from "./html.ts";
import { STYLESHEET } from "./stylesheet.ts";

export interface Page {
  readonly title: string;
  readonly description: string;
  readonly main: Markup;
}

/** A page is one request. Only our own style and script, known by their hashes, may run in it. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  `style-src ${hashSourceOf(STYLESHEET)}`,
  `script-src ${hashSourceOf(FILTER_SCRIPT)}`,
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const LOGO = markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" aria-hidden="true"><path d="M2 22 15 1v21z" fill="#e8590c"/><path d="M15 1l7 21h-7z" fill="#ffa94d"/></svg>`;

const VERSION = packageVersion();

export function documentOf({ title, description, main }: Page, indexUrl: string): string {
  return markup`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="description" content="${description}">
    <title>${title} · Sharp Edges</title>
    <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(LOGO.text)}">
    <style>${new Markup(STYLESHEET)}</style>
  </head>
  <body>
    <a class="skip" href="#main">Skip to the content</a>
    <header class="masthead"><a href="${indexUrl}">${LOGO} Sharp Edges</a></header>
    <main id="main">${main}</main>
    <footer>Sharp Edges ${VERSION}</footer>
  </body>
</html>
`.text;
}

function hashSourceOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
