import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true, linkify: true });

function tokensOf(text: string) {
  return markdown.parse(text, {}).flatMap((token) => token.children ?? token);
}

/** All that GitHub would act on: the text and HTML outside code spans and fences. */
export function outsideCode(text: string): string {
  const tokens = tokensOf(text).filter(({ type }) => type !== "code_inline" && type !== "fence");
  return tokens
    .map((token) => token.content)
    .join(" ")
    .trim();
}

export function linksIn(text: string): string[] {
  return tokensOf(text).flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? []);
}

export function suggestionIn(text: string): string | undefined {
  return tokensOf(text).find((token) => token.info === "suggestion")?.content;
}
