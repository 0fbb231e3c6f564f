import highlighter from "highlight.js/lib/core";
import csharp from "highlight.js/lib/languages/csharp";
import yaml from "highlight.js/lib/languages/yaml";
import { Markup, markup } from "./html.ts";

highlighter.registerLanguage("csharp", csharp);
highlighter.registerLanguage("yaml", yaml);

const CAPTIONS = new Map([
  ["bad", "The hazard"],
  ["good", "Write this instead"],
  ["expected", "What you would expect"],
  ["output", "What it prints"],
  ["before", "The library, as released"],
  ["caller", "A program built against that release"],
]);

/** The `bad` of a fence that opens with "csharp bad release"; see CONTRIBUTING.md. */
export function roleOf(info: string): string | undefined {
  return info.split(" ")[1];
}

export function codeBlock(info: string, content: string): Markup {
  const [language = "", role = "", ...flags] = info.split(" ");
  const text = content.trimEnd();
  const code = highlighter.getLanguage(language)
    ? new Markup(highlighter.highlight(text, { language }).value)
    : text;
  // A block that scrolls sideways has to be reachable by keyboard.
  const block = markup`<pre tabindex="0"><code>${code}</code></pre>`;
  const caption = CAPTIONS.get(role);
  if (!caption) return markup`<figure>${block}</figure>`;
  const remarks = flags.map((flag) => markup`<small>${remarkOn(flag)}</small>`);
  return markup`<figure class="${role}"><figcaption>${caption}${remarks}</figcaption>${block}</figure>`;
}

function remarkOn(flag: string): string {
  return flag === "release" ? "Release build" : `${flag.replace("needs=", "Needs ")}; not run`;
}
