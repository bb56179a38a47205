// How the commands that edit files tell what they do.
import { relative } from "node:path";
import { createTwoFilesPatch } from "diff";
import type { Span } from "oxc-parser";
import type { Analysis } from "../engine/index.js";

export function shortPath(path: string): string {
  return relative(process.cwd(), path).replaceAll("\\", "/");
}

export function placeOf(path: string, { source }: Pick<Analysis, "source">, { start }: Span): string {
  const { line, column } = source.positionOf(start);
  return `${shortPath(path)}:${line + 1}:${column + 1}`;
}

/** As git prints it, so that `git apply` takes it. */
export function diffOf(path: string, before: string, after: string): string {
  const name = shortPath(path);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
  }).replace(/^=+\n/, "");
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
