import MarkdownIt, { type Token } from "markdown-it";
import { ruleById } from "../../rules/index.ts";
import { codeBlock, roleOf } from "./code-block.ts";
import { Markup, markup } from "./html.ts";

interface Place {
  readonly ruleId: string;
  readonly indexUrl: string;
}

/** On GitHub these lines label the block below them. Here the block has a caption. */
const LABELS = new Set(["Expected:", "Output:"]);

const inlineMarkdown = new MarkdownIt();

export function renderInline(text: string): Markup {
  return new Markup(inlineMarkdown.renderInline(text));
}

/** A page's sections. HTML in them stays text. */
export function renderProse(text: string, place: Place): Markup {
  const markdown = new MarkdownIt();
  const { rules } = markdown.renderer;
  rules.fence = fence;
  rules.code_inline = (tokens, index) => codeSpan(tokens[index]?.content ?? "", place).text;
  rules.heading_open = (tokens, index) => {
    const anchor = tokens[index + 1]?.content.toLowerCase().replaceAll(/\W+/g, "-") ?? "";
    return markup`<${tokens[index]?.tag ?? "h2"} id="${anchor}">`.text;
  };
  const tokens = withoutLabels(markdown.parse(text, {}));
  return new Markup(markdown.renderer.render(tokens, markdown.options, {}));
}

/** A label is three tokens: the paragraph's start, its text and its end. */
function withoutLabels(tokens: readonly Token[]): Token[] {
  const isLabelAt = (index: number): boolean =>
    LABELS.has(tokens[index]?.content ?? "") && tokens[index + 2]?.type === "fence";
  return tokens.filter((_, index) => ![index - 1, index, index + 1].some(isLabelAt));
}

/** What was expected stands beside what was printed. */
function fence(tokens: readonly Token[], index: number): string {
  const roleAt = (offset: number): string | undefined => roleOf(tokens[index + offset]?.info ?? "");
  const { info = "", content = "" } = tokens[index] ?? {};
  const block = codeBlock(info, content).text;
  if (roleAt(0) === "expected" && roleAt(1) === "output") return `<div class="comparison">${block}`;
  if (roleAt(0) === "output" && roleAt(-1) === "expected") return `${block}</div>`;
  return block;
}

function codeSpan(text: string, { ruleId, indexUrl }: Place): Markup {
  const code = markup`<code>${text}</code>`;
  return text !== ruleId && ruleById(text)
    ? markup`<a href="${indexUrl}/${text}">${code}</a>`
    : code;
}
