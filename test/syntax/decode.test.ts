import { expect, it } from "vitest";
import { decodeSource } from "../../src/syntax/decode.ts";

const TEXT = "class Größe { } // 😀\r\n";

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", utf16(TEXT)],
  ["UTF-16 BE", utf16(TEXT).swap16()],
  ["UTF-16 LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-32 LE with a mark", utf32(`\ufeff${TEXT}`)],
  ["UTF-32 BE with a mark", utf32(`\ufeff${TEXT}`).swap32()],
])("decodes %s", (_, bytes) => {
  expect(decodeSource(bytes)).toBe(TEXT);
});

it("reads what is not UTF-8 as Windows-1252", () => {
  expect(decodeSource(Uint8Array.of(0x80, 0x93, 0x61, 0x94, 0x9f, 0xe9))).toBe("€“a”Ÿé");
});

it("does not take padding for UTF-16", () => {
  const padded = `class C { }${"\0".repeat(100)}`;
  expect(decodeSource(Buffer.from(padded))).toBe(padded);
});

it("decodes an empty file", () => {
  expect(decodeSource(new Uint8Array())).toBe("");
});
