import { readFileSync } from "node:fs";

/** Like tsc, takes UTF-16 by its byte-order mark, and else UTF-8. The mark is dropped. */
export function decode(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE() : 0;
  if (mark === 0xfeff) return decode(Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16());
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-8").decode(bytes);
}

/** Nothing if it cannot be read. */
export function textOnDisk(path: string): string | undefined {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}
