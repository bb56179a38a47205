// Real libraries, with markers put into their functions, must still give their own results.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { transform } from "do-result/core";
import { installed, root } from "../support/project.js";
import { wrapExpressions } from "../support/sprinkle.js";

const read = (name, path) => readFileSync(join(installed(name), path), "utf8");

function load(text) {
  const module = { exports: {} };
  new Function("module", "exports", "require", "succeed", text)(
    module,
    module.exports,
    () => ({}),
    (value) => ({ ok: true, value }),
  );
  return module.exports;
}

const LIBRARIES = {
  acorn: {
    path: "dist/acorn.js",
    use: (acorn) =>
      JSON.stringify(
        acorn.parse(read("acorn", "dist/acorn.mjs").split("\nvar pp$8")[0], {
          ecmaVersion: "latest",
          sourceType: "module",
          locations: true,
        }),
      ),
  },
  marked: {
    path: "lib/marked.umd.js",
    use: (marked) =>
      ["acorn", "marked", "rxjs"].map((name) => marked.parse(read(name, "README.md"))).join(""),
  },
  lodash: {
    path: "lodash.js",
    use(_) {
      const rows = _.times(200, (n) => ({
        n,
        group: `g${n % 7}`,
        nested: { list: _.range(n % 5), when: new Date(n) },
      }));
      return JSON.stringify([
        _(rows)
          .filter(({ n }) => n % 3)
          .groupBy("group")
          .mapValues((group) => _.sumBy(group, "nested.list.length"))
          .value(),
        _.orderBy(_.cloneDeep(rows), ["group", "n"], ["desc", "asc"]).slice(0, 20),
        _.merge({}, rows[3], { nested: { list: [9] } }, _.set({}, "a[0].b", 1)),
        _.template("<% _.each(names, (name) => { %><%- name %>, <% }) %>")({
          names: ["<a>", _.camelCase("déjà vu 2")],
        }),
        [
          _.isEqual(rows, _.cloneDeep(rows)),
          _.curry((a, b, c) => a + b + c)(1)(_, 3)(2),
          _.xorBy(rows, rows.slice(2), "n"),
        ],
      ]);
    },
  },
};

describe.each(Object.entries(LIBRARIES))("%s", (name, { path, use }) => {
  const source = read(name, path);

  test.each([1, 4])("gives its own results with a marker around one in %i expressions", (every) => {
    const { text, markers } = wrapExpressions(source, "library.js", every);
    const { code, diagnostics } = transform(text, { filename: "library.js" });
    expect(diagnostics).toEqual([]);
    expect(markers).toBeGreaterThan(300);
    expect(code.match(/return _failure\(/g)).toHaveLength(markers);
    expect(use(load(code))).toBe(use(load(source)));
  });
});

test("real TypeScript, given a marked function that uses `?`, changes in that function alone", () => {
  const added = "\n// @do\nfunction addedByTest(r) { return [r?, try!(r)]; }\n";
  const lowered =
    "\n// @do\nfunction addedByTest(r) { if (!r.ok) return r; if (!r.ok) return r; return [r.value, r.value]; }\n";
  const folders = [join(installed("rxjs"), "src"), join(root, "node_modules/effect/src/internal")];
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => join(folder, path)),
  );
  expect(files.length).toBeGreaterThan(250);

  for (const filename of files) {
    const source = readFileSync(filename, "utf8");
    const { code, diagnostics } = transform(source + added, { filename, guard: false });
    expect({ filename, diagnostics, unchanged: code === source + lowered }).toEqual({
      filename,
      diagnostics: [],
      unchanged: true,
    });
  }
});
