interface PullRequestAddress {
  readonly owner: string;
  readonly repo: string;
  readonly number: number;
  /** The host that a URL named. Nothing is ever sent to it. */
  readonly host?: string;
}

const NAME = String.raw`(?!\.+[/#])[\w.-]+`;
const SHORT_FORM = new RegExp(String.raw`^(${NAME})/(${NAME})#([1-9]\d{0,8})$`);
const URL_PATH = new RegExp(String.raw`^/(${NAME})/(${NAME})/pull/([1-9]\d{0,8})(?:[/.]|$)`);

export function parsePullRequestAddress(typed: string): PullRequestAddress {
  const text = typed.trim();
  const short = SHORT_FORM.exec(text);
  const url = short ? null : URL.parse(/^https?:\/\//i.test(text) ? text : `https://${text}`);
  const [, owner, repo, number] = short ?? URL_PATH.exec(url?.pathname ?? "") ?? [];
  if (owner === undefined || repo === undefined) {
    throw new Error(`--pr takes OWNER/REPO#N or the URL of a pull request, not "${typed}"`);
  }
  const address = { owner, repo, number: Number(number) };
  return url === null ? address : { ...address, host: url.host.replace(/^www\./, "") };
}
