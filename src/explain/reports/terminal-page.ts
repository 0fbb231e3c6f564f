import MarkdownIt, { type Token } from "markdown-it";
import type { Colors } from "picocolors/types.js";
import { stripVTControlCharacters } from "node:util";

const INDENT = "  ";

/** An explanation's Markdown as wrapped text. */
export function terminalPage(markdown: string, width: number, colors: Colors): string {
  const tokens = new MarkdownIt({ html: true }).parse(markdown, {});
  const blocks: string[] = [];
  let cells: string[] = [];

  for (const [index, token] of tokens.entries()) {
    if (token.type === "fence" || token.type === "code_block") {
      blocks.push(token.content.trimEnd().replaceAll(/^(?=.)/gm, INDENT.repeat(2)));
    } else if (token.type === "tr_close") {
      blocks.push(wrap(cells.filter(Boolean).join(" | "), width, INDENT));
      cells = [];
    } else if (token.type === "inline") {
      const text = inlineText(token.children ?? [], colors);
      const parent = tokens[index - 1]?.type;
      const opensItem = tokens[index - 2]?.type === "list_item_open";
      if (parent === "heading_open") blocks.push(colors.bold(colors.underline(text)));
      else if (parent === "td_open" || parent === "th_open") cells.push(text);
      else blocks.push(wrap(text, width, opensItem ? `${INDENT}- ` : INDENT));
    }
  }
  return `${blocks.join("\n\n")}\n`;
}

function inlineText(tokens: readonly Token[], colors: Colors): string {
  let text = "";
  let address = "";
  for (const token of tokens) {
    if (token.type === "text") text += token.content;
    else if (token.type === "code_inline") text += code(token.content, colors);
    else if (token.type.endsWith("break")) text += " ";
    else if (token.type === "link_open") address = String(token.attrGet("href"));
    // A relative link leads to another page of the site, and means nothing here.
    else if (token.type === "link_close" && address.startsWith("http")) text += ` (${address})`;
  }
  return text;
}

function code(text: string, colors: Colors): string {
  return colors.isColorSupported ? colors.cyan(text) : `\`${text}\``;
}

/** Later lines are indented as far as `lead` reaches on the first. */
function wrap(text: string, width: number, lead: string): string {
  const lines: string[] = [];
  let line = "";
  for (const word of text.split(" ")) {
    const longer = line === "" ? word : `${line} ${word}`;
    const fits = line === "" || lead.length + stripVTControlCharacters(longer).length <= width;
    if (!fits) lines.push(line);
    line = fits ? longer : word;
  }
  return lead + [...lines, line].join(`\n${" ".repeat(lead.length)}`);
}
