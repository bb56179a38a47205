// CASES=20000 SEED=7 npx vitest run types/twins runs more, or others.
import fc from "fast-check";
import { expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { cases, LIBRARIES, prelude, write } from "./cases.js";
import { CLASSIC, hostProject, NATIVE } from "./hosts.js";

const count = Number(process.env.CASES ?? 300);
const seed = Number(process.env.SEED ?? 1);
const PER_COMPILATION = 2000;
const PER_FILE = 25;

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};
const packages = Object.fromEntries(
  Object.keys(LIBRARIES)
    .slice(1)
    .map((name) => [name, name]),
);

function filesOf(drawn) {
  const files = {};
  drawn.forEach((each, index) => {
    const path = `cases/${each.library}-${Math.floor(index / PER_FILE / 6)}.ts`;
    files[path] = `${files[path] ?? prelude(each.library)}\n${write(each, `case${index}`)}\n`;
  });
  return files;
}

test.each(matrix([NATIVE], CLASSIC))(
  `${count} random functions lose no failure, and get no error that their twins do not: $name`,
  { timeout: 0 },
  async (host) => {
    const drawn = fc.sample(cases, { numRuns: count, seed, unbiased: true });
    for (let start = 0; start < count; start += PER_COMPILATION) {
      const files = filesOf(drawn.slice(start, start + PER_COMPILATION));
      const errors = await hostProject(host, { files, packages }).check("all", {
        compilerOptions,
        include: ["cases"],
      });
      const lines = Object.entries(files).flatMap(([path, text]) =>
        text.split("\n").map((line, index) => [`${path}:${index + 1}`, line]),
      );
      const reported = new Map(errors.map(({ place, message }) => [place.replace(/:\d+$/, ""), message]));
      const wrong = lines.flatMap(([place, line], index) => {
        if (line.endsWith("// loud") === reported.has(place)) return [];
        const around = lines.slice(Math.max(0, index - (line.startsWith("check") ? 12 : 0)), index + 1);
        return `${place}: ${reported.get(place) ?? "no error"}\n${around.map(([, text]) => text).join("\n")}`;
      });
      expect(wrong.slice(0, 8)).toEqual([]);
      expect(reported.size).toBe(lines.filter(([, line]) => line.endsWith("// loud")).length);
    }
  },
);
