export type FileContent =
  | string
  | Buffer
  | { readonly symlink: string }
  | { readonly submodule: string };

/** New contents by path; `null` deletes. */
export type Files = Readonly<Record<string, FileContent | null>>;

export const COMMITTER = { name: "Local GitHub", email: "local-github@example.invalid" };

/** The input that makes `git fast-import` write one commit and print its id. */
export function importScript(serial: number, parent: string | undefined, files: Files): Buffer {
  const seconds = Math.floor(Date.now() / 1000);
  const parts = [
    `commit refs/imported/${serial}\nmark :1\n`,
    `committer ${COMMITTER.name} <${COMMITTER.email}> ${seconds} +0000\n`,
    ...data(`Change ${serial}`),
    parent ? `from ${parent}\n` : "",
    ...Object.entries(files).flatMap(([path, content]) => fileCommand(quote(path), content)),
    "\nget-mark :1\n",
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

function fileCommand(path: string, content: FileContent | null): (string | Buffer)[] {
  if (content === null) return [`D ${path}\n`];
  if (typeof content === "string" || Buffer.isBuffer(content)) {
    return [`M 100644 inline ${path}\n`, ...data(content)];
  }
  if ("symlink" in content) return [`M 120000 inline ${path}\n`, ...data(content.symlink)];
  return [`M 160000 ${content.submodule} ${path}\n`];
}

function data(content: string | Buffer): (string | Buffer)[] {
  return [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
}

function quote(path: string): string {
  return `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
