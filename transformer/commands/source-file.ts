// Reads a file as tsc does, and writes it back as it was saved: whole, or not at all.
import { chmodSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";

export interface SourceFile {
  readonly path: string;
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be";
  readonly hasMark: boolean;
}

/** UTF-8, or UTF-16 with a byte-order mark. Anything else would be garbled, and throws. */
export function readSource(path: string): SourceFile {
  if (statSync(path).isDirectory()) throw new Error(`${path} is a folder; give one FILE`);
  const bytes = readFileSync(path);
  const mark = bytes.subarray(0, 3).toString("hex");
  const encoding = mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : "utf-8";
  const unreadable = new Error(
    `${path} is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8`,
  );
  if (encoding === "utf-8" && bytes.subarray(0, 2).includes(0)) throw unreadable;
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { path, text, encoding, hasMark: encoding !== "utf-8" || mark === "efbbbf" };
  } catch {
    throw unreadable;
  }
}

export function writeSource({ path, encoding, hasMark }: SourceFile, text: string): void {
  const bytes = Buffer.from(hasMark ? `\uFEFF${text}` : text, encoding === "utf-8" ? "utf8" : "utf16le");
  const target = realpathSync(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, encoding === "utf-16be" ? bytes.swap16() : bytes);
    chmodSync(draft, statSync(target).mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
