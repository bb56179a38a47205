// A folder of fixtures as a table of cases. A comment `//! 2322 at text` expects that error where
// `text` first stands on its line; `, naming A and B` expects those words in it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "./project.js";

export function fixturesIn(name) {
  const folder = join(root, "fixtures", name);
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.[jt]s$/.test(path));
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

export function expectationsOf(files) {
  return Object.entries(files).flatMap(([path, text]) =>
    text.split("\n").flatMap((line, index) => {
      return (line.split("//! ")[1]?.split(/; (?=\d)/) ?? []).map((expectation) => {
        const [, code, at, words] = /^(\d+) at (.+?)(?:, naming (.*))?$/.exec(expectation);
        const column =
          new RegExp(
            `${/^\w/.test(at) ? "\\b" : ""}${at.replace(/\W/g, "\\$&")}${/\w$/.test(at) ? "\\b" : ""}`,
          ).exec(line).index + 1;
        return {
          place: `${path}:${index + 1}:${column}`,
          code: Number(code),
          words: words?.split(" and ") ?? [],
        };
      });
    }),
  );
}

export const summary = (errors) => errors.map(({ place, code }) => `${place} TS${code}`).sort();

export function expectErrors(errors, expected) {
  const unexpected = errors.filter(({ place }) => !expected.some((other) => other.place === place));
  const told = unexpected.map(({ place, message }) => `${place} ${message}`).join("\n");
  expect(summary(errors), told).toEqual(summary(expected));
  for (const { place, words } of expected) {
    for (const word of words) expect(errors.find((error) => error.place === place).message).toContain(word);
  }
  expect(errors.filter(({ message }) => /\$failure|_r\d|\[never, never/.test(message))).toEqual([]);
}

/** Every error that the editor shows in these files. */
export async function errorsInEditor(editor, paths) {
  const errors = [];
  for (const path of paths) {
    for (const { start, code, text } of await (await editor.open(path)).diagnostics())
      errors.push({ place: `${path}:${start.line}:${start.offset}`, code, message: text });
  }
  return errors;
}
