import MarkdownIt from "markdown-it";
import type { Reply } from "../http.ts";

const { escapeHtml } = new MarkdownIt().utils;

export function registrationPage(action: string, manifest: object): Reply {
  return page(
    200,
    `<p>GitHub will show what the App may do, and let you change its name.</p>
    <form method="post" action="${escapeHtml(action)}">
      <input type="hidden" name="manifest" value="${escapeHtml(JSON.stringify(manifest))}">
      <button autofocus>Register the App on GitHub</button>
    </form>`,
  );
}

export function registeredPage(installUrl: string): Reply {
  return page(
    200,
    `<p>The App is registered. The terminal says where its credentials are.</p>
    <p>Next, <a href="${escapeHtml(installUrl)}">install it on your repositories</a>.</p>`,
  );
}

export function problemPage(status: number, problem: string): Reply {
  return page(status, `<p>${escapeHtml(problem)}</p>`);
}

function page(status: number, content: string): Reply {
  const body = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>Set up Sharp Edges</title>
  <style>body, button { font: 1rem/1.5 system-ui } body { max-width: 36rem; margin: 4rem auto; padding: 0 1rem }</style>
  <main>
    <h1>Set up Sharp Edges</h1>
    ${content}
  </main>
</html>
`;
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "cache-control": "no-store",
    "x-frame-options": "DENY",
    connection: "close",
  };
  return { status, headers, body };
}
