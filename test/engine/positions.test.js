// Source maps and diagnostics lead to the original line and column, however the file was saved.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { transform } from "do-result/core";
import { createProject } from "../support/project.js";

const SOURCE = `const label = "é 😀 \u200b";
// @do
function run(list, r) {
  const 名前 = "😀" && unwrapOrReturn(first(r));
  for (let i = 0; i < 1; i += second(r).unwrapOrReturn()) {
    list.push(third(), unwrapOrReturn(fourth({
      fifth: 5,
    })));
  }
  return sixth(名前);
}
`;

const SAVED_AS = {
  plain: (text) => text,
  "with a BOM": (text) => `\uFEFF${text}`,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with tabs": (text) => text.replaceAll("  ", "\t"),
  "with a shebang": (text) => `#!/usr/bin/env node\n${text}`,
  "with a BOM and a shebang": (text) => `\uFEFF#!/usr/bin/env node\n${text}`,
  "without semicolons": (text) => text.replace(/;$/gm, ""),
  "without a last line break": (text) => `${text}// the end`,
  "on one line": (text) => `\uFEFF${text.replace("// @do", "/* @do */").replaceAll("\n", " ")}`,
};

function positionOf(text, needle, nth = 0) {
  let offset = -1;
  for (let count = 0; count <= nth; count++) offset = text.indexOf(needle, offset + 1);
  expect(offset).toBeGreaterThan(-1);
  const lines = text
    .slice(0, offset)
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1).length };
}

describe.each(Object.entries(SAVED_AS))("a file saved %s", (_, save) => {
  const source = save(SOURCE);

  test("maps copied text to its place, and each return to its marker", () => {
    const { code, map } = transform(source, { filename: "run.js" });
    const origin = (needle, nth) => originalPositionFor(new TraceMap(map), positionOf(code, needle, nth));
    for (const name of ["label", "first(", "second(", "third(", "fourth(", "fifth", "sixth("]) {
      expect(origin(name)).toMatchObject({ source: "run.js", ...positionOf(source, name) });
    }
    for (const nth of [0, 1, 2]) {
      expect(origin("return _failure", nth)).toMatchObject(positionOf(source, "unwrapOrReturn", nth));
    }
    expect(origin("apply")).toMatchObject(positionOf(source, "push"));
    expect(map.sourcesContent).toEqual([source]);
  });

  test("keeps the text around the function, and its line ends", () => {
    const { code } = transform(source, { filename: "run.js", guard: false });
    expect(code.startsWith(source.slice(0, source.indexOf("const 名前")))).toBe(true);
    expect(code.endsWith(source.slice(source.indexOf("return sixth")))).toBe(true);
    if (source.includes("\r\n")) expect(code).not.toMatch(/[^\r]\n/);
  });

  test("places a diagnostic at its marker", () => {
    const unmarked = source.replace("@do", "@no");
    const [{ start, end, line, column }] = transform(unmarked, { filename: "run.js" }).diagnostics;
    expect(unmarked.slice(start, end)).toBe("unwrapOrReturn");
    expect({ line, column: column - 1 }).toEqual(positionOf(unmarked, "unwrapOrReturn"));
  });

  test("places a syntax error", () => {
    const broken = source.replace("first(r)", "first(r r2)");
    const [{ code, line, column }] = transform(broken, { filename: "run.js" }).diagnostics;
    expect({ code, line, column: column - 1 }).toEqual({ code: "DO1100", ...positionOf(broken, "r2") });
  });
});

test("Node's stack trace shows the places that it would for the source", async () => {
  const source = `const good = { ok: true, value: 1 };
const api = { send() { throw new Error("boom"); } };
let callback = (r) => inner(r);
// @do
function inner(r) {
  return true && api
    .send(unwrapOrReturn(r));
}
// @do
function outer() {
  callback = callback;
  return [1, unwrapOrReturn(callback(good, unwrapOrReturn(good)))];
}
outer();
`;
  const { code, map } = transform(source, { filename: "source.js" });
  const project = createProject({
    files: { "out.js": `${code}//# sourceMappingURL=out.js.map\n`, "out.js.map": map },
  });
  const { stderr } = await project.node(["--enable-source-maps", "out.js"]);
  const frames = [...stderr.matchAll(/source\.js:(\d+:\d+)/g)].map((frame) => frame[1]);
  expect(frames).toEqual(["2:30", "7:6", "3:23", "12:29", "14:1"]);
});
