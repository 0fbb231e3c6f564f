type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** UTF-32 LE comes before UTF-16 LE, whose mark is a prefix of its own. */
const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Bytes 0x80 to 0x9F. Some Node releases decode `windows-1252` as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLED_BYTES = 1024;
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** The text of a source file however it was saved, without its byte order mark. */
export function decodeSource(bytes: Uint8Array): string {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return decode(bytes.subarray(mark.length), encoding);
    }
  }
  const utf16 = unmarkedUtf16(bytes);
  if (utf16) return decode(bytes, utf16);
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** C# is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const units = Math.min(bytes.length, SAMPLED_BYTES) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let unit = 0; unit < units; unit++) {
    const isFirstZero = bytes[2 * unit] === 0;
    const isSecondZero = bytes[2 * unit + 1] === 0;
    if (isSecondZero && !isFirstZero) littleEndian++;
    if (isFirstZero && !isSecondZero) bigEndian++;
  }
  if (Math.abs(littleEndian - bigEndian) <= units / 4) return undefined;
  return littleEndian > bigEndian ? "utf-16le" : "utf-16be";
}

function decode(bytes: Uint8Array, encoding: Encoding): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = view.getUint32(offset, encoding === "utf-32le");
    text += codePoint > 0x10ffff ? "\ufffd" : String.fromCodePoint(codePoint);
  }
  return text;
}

function decodeWindows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}
