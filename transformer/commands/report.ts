// How the commands that edit files tell what they do.
import { relative } from "node:path";
import type { Span } from "oxc-parser";
import type { Analysis } from "../engine/index.js";

export function shortPath(path: string): string {
  return relative(process.cwd(), path).replaceAll("\\", "/");
}

export function placeOf(path: string, { source }: Pick<Analysis, "source">, { start }: Span): string {
  const { line, column } = source.positionOf(start);
  return `${shortPath(path)}:${line + 1}:${column + 1}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** On standard error, so that a diff or a report can be piped. */
export function progress(line: string): void {
  process.stderr.write(`${line}\n`);
}
