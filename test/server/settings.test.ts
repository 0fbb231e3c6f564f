import { generateKeyPairSync } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readEnvironment } from "../../src/server/settings/environment.ts";
import { readSettings } from "../../src/server/settings/settings.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const pem = privateKey.export({ type: "pkcs1", format: "pem" }).toString();
const pkcs8 = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
const base64 = Buffer.from(pem).toString("base64");
const least = { APP_ID: "12", WEBHOOK_SECRET: "hunter2", PRIVATE_KEY: pem };

function fileWith(content: string | Buffer) {
  const path = join(scratchFolder(), "file");
  writeFileSync(path, content);
  return path;
}

describe("settings", () => {
  it("have Probot's defaults", () => {
    expect(readSettings(least)).toMatchObject({
      appId: 12,
      host: "localhost",
      port: 3000,
      webhookPath: "/api/github/webhooks",
      github: { api: "https://api.github.com" },
    });
  });

  it.each([
    ["PEM", pem],
    ["PKCS #8", pkcs8],
    ["CRLF", pem.replaceAll("\n", "\r\n")],
    ["escaped newlines", pem.replaceAll("\n", "\\n")],
    ["spaces for newlines", pem.replaceAll("\n", " ")],
    ["quotes left on", `"${pem.replaceAll("\n", "\\n")}"`],
    ["base64", base64],
    ["wrapped base64", base64.replace(/.{76}/g, "$&\n")],
  ])("read the key as %s", (_, key) => {
    expect(readSettings({ ...least, PRIVATE_KEY: key }).privateKey).toBe(pkcs8);
  });

  it("read the key from a path", () => {
    const env = { ...least, PRIVATE_KEY: undefined, PRIVATE_KEY_PATH: fileWith(`\uFEFF${pem}`) };
    expect(readSettings(env).privateKey).toBe(pkcs8);
  });

  it.each([
    [{ GHE_HOST: "git.example.com" }, "https://git.example.com/api/v3"],
    [{ GHE_HOST: "127.0.0.1:81", GHE_PROTOCOL: "http" }, "http://127.0.0.1:81/api/v3"],
    [{ GHE_HOST: "acme.ghe.com" }, "https://api.acme.ghe.com"],
    [{ GHE_HOST: "GitHub.com" }, "https://api.github.com"],
  ])("find the API of %o", (env, api) => {
    expect(readSettings({ ...least, ...env }).github.api).toBe(api);
  });

  it.each([
    ["APP_ID", undefined],
    ["APP_ID", "hunter2"],
    ["WEBHOOK_SECRET", undefined],
    ["PRIVATE_KEY", "hunter2"],
    ["PRIVATE_KEY", pem.slice(0, 200) + pem.slice(400)],
    ["PORT", "70000"],
    ["GHE_HOST", "https://git.example.com"],
    ["LOG_LEVEL", "loud"],
    ["PUBLIC_URL", "example.com"],
    ["REDIS_URL", "http://:hunter2@localhost"],
    ["WEBHOOK_PROXY_URL", "smee"],
  ])("refuse a wrong %s in one line that points to setup (%#)", (name, value) => {
    const read = () => readSettings({ ...least, [name]: value });
    expect(read).toThrow(new RegExp(`^${name} (?!.*hunter2).*sharp-edges setup.*$`));
  });

  it("name a key file that is missing", () => {
    const env = { ...least, PRIVATE_KEY: undefined, PRIVATE_KEY_PATH: join(scratchFolder(), "no") };
    expect(() => readSettings(env)).toThrow(/^PRIVATE_KEY_PATH names no readable file/);
  });
});

describe(".env", () => {
  const content = `APP_ID=12\n# A comment\nPORT=\nPRIVATE_KEY="${pem}"\n`;
  const windows = `\uFEFF${content.replaceAll("\n", "\r\n")}`;

  it.each([
    ["plain", content],
    ["with a BOM and CRLF", windows],
    ["as UTF-16", Buffer.from(windows, "utf16le")],
  ])("is read %s", (_, bytes) => {
    expect(readEnvironment(fileWith(bytes), {})).toEqual({ APP_ID: "12", PRIVATE_KEY: pem });
  });

  it("yields to the real environment, unless that is empty", () => {
    const env = readEnvironment(fileWith("APP_ID=1\nHOST=a"), { APP_ID: "2", HOST: "" });
    expect(env).toEqual({ APP_ID: "2", HOST: "a" });
  });

  it("yields its key to a path in the real environment", () => {
    const real = { PRIVATE_KEY_PATH: "new.pem" };
    expect(readEnvironment(fileWith("PRIVATE_KEY=old"), real)).toEqual(real);
  });

  it("need not exist", () => {
    expect(readEnvironment(join(scratchFolder(), ".env"), { PORT: "1" })).toEqual({ PORT: "1" });
  });
});
