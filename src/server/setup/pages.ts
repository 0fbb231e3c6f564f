import { type Markup, markup } from "../../explain/site/html.ts";
import type { Reply } from "../http.ts";

export function registrationPage(action: string, manifest: object): Reply {
  return page(
    200,
    markup`<p>GitHub will show what the App may do, and let you change its name.</p>
    <form method="post" action="${action}">
      <input type="hidden" name="manifest" value="${JSON.stringify(manifest)}">
      <button autofocus>Register the App on GitHub</button>
    </form>`,
  );
}

export function registeredPage(installUrl: string): Reply {
  return page(
    200,
    markup`<p>The App is registered. The terminal says where its credentials are.</p>
    <p>Next, <a href="${installUrl}">install it on your repositories</a>.</p>`,
  );
}

export function problemPage(status: number, problem: string): Reply {
  return page(status, markup`<p>${problem}</p>`);
}

function page(status: number, content: Markup): Reply {
  const body = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>Set up Sharp Edges</title>
  <style>body, button { font: 1rem/1.5 system-ui } body { max-width: 36rem; margin: 4rem auto; padding: 0 1rem }</style>
  <main>
    <h1>Set up Sharp Edges</h1>
    ${content.text}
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
