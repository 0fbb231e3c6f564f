import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { beforeEach, describe, expect, it } from "vitest";
import { scratchFolder } from "../support/scratch-folder.ts";
import { consumeByHand, message, queueContract } from "./contract.ts";
import { openForTest } from "./opening.ts";

describe("the SQLite queue", () => {
  let folder: string;
  beforeEach(() => void (folder = scratchFolder()));
  const open = () => openForTest(folder);

  queueContract(open);

  it("refuses a second owner of its folder, and goes on working", async () => {
    const queue = await open();
    await expect(open()).rejects.toThrow(/^DATA_DIR .* is in use by another process/);
    expect(await queue.add(message("a"))).toBe("stored");
  });

  it("opens a queue of schema version 1", async () => {
    const database = new Database(join(folder, "queue.db"));
    database.exec(readFileSync(new URL("version-1.sql", import.meta.url), "utf8"));
    database.close();
    const { turn } = consumeByHand(await open());
    expect(await turn(0)).toMatchObject({ installationId: 7, bodies: ["waiting"], attempt: 3 });
  });

  it("refuses a newer schema", async () => {
    const database = new Database(join(folder, "queue.db"));
    database.exec("PRAGMA user_version = 99");
    database.close();
    await expect(open()).rejects.toThrow(/newer release \(schema version 99/);
  });

  it("refuses a file that is no database, and leaves it as it is", async () => {
    const content = "not a database ".repeat(100);
    writeFileSync(join(folder, "queue.db"), content);
    await expect(open()).rejects.toThrow(/^DATA_DIR .* cannot hold the queue/);
    expect(readFileSync(join(folder, "queue.db"), "utf8")).toBe(content);
  });
});
