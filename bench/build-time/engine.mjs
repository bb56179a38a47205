// `transform` alone, against the parser, against Babel, and against itself on ten times the input.
import { forUsers, limitRow, ratio, targetRow } from "../figures.mjs";
import { allocation, race } from "../race.mjs";
import { createScratch } from "../scratch.mjs";
import { GROWING, priceModule, STYLES } from "./sources.mjs";

const SLOW = { starts: 2, rounds: 8, sliceMs: 80, warmUpMs: 1000 };

const TOOLS = {
  transform: [
    'import { transform } from "do-result/core";',
    "transform(source, { filename }).map?.mappings.length ?? 0",
  ],
  parse: ['import { parseSync } from "oxc-parser";', "parseSync(filename, source).program.body.length"],
  raw: [
    'import { parseSync } from "oxc-parser";',
    "parseSync(filename, source, { rawTransfer: true }).program.body.length",
  ],
  babel: [
    'import babel from "@babel/core"; import plugin from "@babel/plugin-proposal-do-expressions";',
    "babel.transformSync(source, { filename, plugins: [plugin], sourceMaps: true, configFile: false, babelrc: false }).map.mappings.length",
  ],
};

export async function measureEngine() {
  const names = ["oxc-parser", "@babel/core", "@babel/plugin-proposal-do-expressions"];
  const { write } = createScratch(Object.fromEntries(names.map((name) => [name, name])));
  let count = 0;
  const job = (tool, source, filename = "input.ts") =>
    write(
      `${count++}.js`,
      `${TOOLS[tool][0]}
       const [sources, filename] = ${JSON.stringify([[source, `${source} `], filename])};
       export function run(count) {
         let sum = 0;
         for (let i = 0; i < count; i++) { const source = sources[i & 1]; sum += ${TOOLS[tool][1]}; }
         return sum;
       }`,
    );
  const over = async (top, bottom) => {
    const samples = await race({ top, bottom }, SLOW);
    return ratio(samples.top, samples.bottom);
  };

  const [marked, unmarked] = [priceModule(50, STYLES.marked), priceModule(50, STYLES.byHand)];
  const javaScript = (style) => priceModule(50, style, { typeScript: false });
  const rows = [
    forUsers(
      targetRow(
        "`transform` with its map / parsing the file through JSON",
        await over(job("transform", marked), job("parse", marked)),
        { atMost: 0.8 },
      ),
    ),
    limitRow("parsing alone, by raw transfer", await over(job("raw", marked), job("parse", marked))),
    targetRow(
      "Babel's do-expressions / `transform`",
      await over(
        job("babel", javaScript(STYLES.doExpressions), "input.js"),
        job("transform", javaScript(STYLES.marked), "input.js"),
      ),
      { atLeast: 10 },
    ),
    targetRow(
      "`transform` of a file without markers / parsing it",
      await over(job("transform", unmarked), job("parse", unmarked)),
    ),
  ];
  for (const [name, sourceOf] of Object.entries(GROWING)) {
    const [large, small] = [job("transform", sourceOf(500)), job("transform", sourceOf(50))];
    const parsing = await over(job("raw", sourceOf(500)), job("raw", sourceOf(50)));
    if (name !== "more functions")
      rows.push(
        targetRow(
          `\`transform\` / parsing through JSON: ${name}`,
          await over(large, job("parse", sourceOf(500))),
          { atMost: 1.5 },
        ),
      );
    rows.push(targetRow(`time at 10 times the input: ${name}`, await over(large, small), { atMost: 12 }));
    rows.push(limitRow("parsing alone", parsing));
    rows.push(
      targetRow(
        `memory at 10 times the input: ${name}`,
        ratio(await allocation(large, 3), await allocation(small, 3)),
        { atMost: 12 },
      ),
    );
  }
  return rows;
}
