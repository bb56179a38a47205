import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { installed } from "../../support/project.js";
import { bundlerProject } from "./projects.js";
import { eitherProgram, expectReport, jsonOf, sample } from "../sample-program.js";
import { snippet } from "../setup-page.js";

// Moves the text down two lines, and says so in a map.
const bannerLoader = `const { addSegment, GenMapping, toEncodedMap } = require(${JSON.stringify(installed("@jridgewell/gen-mapping"))});
module.exports = function (source) {
  const map = new GenMapping();
  for (const [line, text] of source.split("\\n").entries())
    for (let column = 0; column < text.length; column++) addSegment(map, line + 2, column, this.resourcePath, line, column, null, source);
  this.callback(null, "// banner\\n\\n" + source, toEncodedMap(map));
};`;

describe.each(matrix([["Rspack", "rspack.config.js"]], [["webpack", "webpack.config.js"]]))(
  "%s",
  (name, config) => {
    const withRules = (rules, options) => snippet(config, options).replace("rules: [", `rules: [${rules},`);

    test("do-result/loader keeps an earlier loader's map", async () => {
      const rule = `{ test: /\\.ts$/, enforce: "pre", use: ["do-result/loader", "./banner.cjs"] }`;
      const files = {
        ...sample,
        "banner.cjs": bannerLoader,
        [config]: withRules(rule).replace("[doResult()]", "[]"),
      };
      expectReport(jsonOf(await bundlerProject(name, files).start()));
    });

    test("leaves files that are copied as they are, and runs before other early loaders", async () => {
      const video = Buffer.from([0x47, 0xff, 0xfe, 0x00, 0x80]);
      const rules = `{ resourceQuery: /raw/, type: "asset/source" },
      { test: /video\\.cts$/, type: "asset/resource" },
      { test: /main\\.ts$/, enforce: "pre", loader: "./strip.cjs" }`;
      const project = bundlerProject(name, {
        [config]: withRules(rules, `{ library: "fp-ts" }`),
        "strip.cjs": `module.exports = (source) => source.replace("// @do", "");`,
        "src/main.ts": `import text from "./either.js?raw";\nimport url from "./video.cts";\nglobalThis.url = url;\n${eitherProgram}console.log(JSON.stringify(text));`,
        "src/either.js": eitherProgram,
        "src/video.cts": video,
      });
      const { stdout, stderr } = await project.start();
      expect(stdout.trim().split("\n").map(JSON.parse), stderr).toEqual([[2, "no"], eitherProgram]);
      const copy = readdirSync(project.path("dist")).find((file) => file.endsWith(".cts"));
      expect(readFileSync(project.path(`dist/${copy}`))).toEqual(video);
    });
  },
);
