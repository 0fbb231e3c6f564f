import MarkdownIt from "markdown-it";

const COMMAND = /^\/recheck$/i;
const markdown = new MarkdownIt({ html: true });

/** Whether a comment has `/recheck` on a line of its own, outside quotes, code and HTML. */
export function asksForRecheck(body: string): boolean {
  if (!/\/recheck/i.test(body)) return false;
  const lines = body.split(/\r\n?|\n/);
  let quoteDepth = 0;
  for (const token of markdown.parse(body, {})) {
    if (token.type.startsWith("blockquote")) quoteDepth += token.nesting;
    if (token.type !== "inline" || quoteDepth > 0 || token.map === null) continue;

    // The source rules out `- /recheck`; the parse rules out a code span over several lines.
    const standsAlone = lines.slice(...token.map).some((line) => COMMAND.test(line.trim()));
    const isProse = token.children?.some(
      (child) => child.type === "text" && COMMAND.test(child.content.trim()),
    );
    if (standsAlone && isProse) return true;
  }
  return false;
}
