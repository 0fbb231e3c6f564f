import { codeSpan, link } from "./markdown.ts";

/** The addresses that comments and check runs point to. */
export interface Links {
  /** The site that serves `/rules/<id>`. Without one, the check run carries the explanations. */
  readonly publicUrl: string | undefined;
  readonly checkRunUrl: string | undefined;
  readonly repositoryUrl: string | undefined;
  readonly headSha: string;
}

export function explanationUrl(rule: string, links: Links): string | undefined {
  if (links.publicUrl === undefined) return links.checkRunUrl;
  return `${links.publicUrl.replace(/\/+$/, "")}/rules/${rule}`;
}

interface Place {
  readonly path: string;
  readonly line: number;
}

/** `path:line`, linked to that line at the head commit. */
export function placeLink({ path, line }: Place, links: Links, label = path): string {
  const { repositoryUrl, headSha } = links;
  const url = repositoryUrl && `${repositoryUrl}/blob/${headSha}/${encodePath(path)}#L${line}`;
  return link(codeSpan(`${label}:${line}`), url);
}

/** Beyond what a URL needs, encodes what would end a Markdown link. */
function encodePath(path: string): string {
  const encoded = path.split("/").map(encodeURIComponent).join("/");
  return encoded.replaceAll(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
