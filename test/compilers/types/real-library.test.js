import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { installed } from "../../support/project.js";
import { startFunctionsWith } from "../../support/sprinkle.js";
import { CLASSIC, hostProject, NATIVE } from "./hosts.js";

const folder = join(installed("rxjs"), "src");
const paths = readdirSync(folder, { recursive: true }).filter(
  (path) => path.endsWith(".ts") && !path.includes("umd"),
);
const files = {};
let markers = 0;
for (const path of paths) {
  const source = readFileSync(join(folder, path), "utf8");
  const marked = startFunctionsWith(source, path, "doResult.unwrapOrReturn(doResult.ok());");
  files[`plain/${path}`] = source;
  files[`marked/${path}`] =
    marked.markers > 0 ? `${marked.text}\nimport * as doResult from "do-result";\n` : source;
  markers += marked.markers;
}

const compilerOptions = {
  target: "es2022",
  lib: ["es2022", "dom"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  strict: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  allowUnreachableCode: false,
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: false,
};

test.each(matrix([NATIVE], CLASSIC))(
  "RxJS with a marker in every function has no new errors and the same types: $name",
  async (host) => {
    expect(markers).toBeGreaterThan(700);
    const project = hostProject(host, { files });
    const [plain, marked] = await Promise.all(
      ["plain", "marked"].map(async (name) => {
        const errors = await project.check(name, {
          include: [name],
          compilerOptions: { ...compilerOptions, removeComments: true, rootDir: name, outDir: `out/${name}` },
        });
        return {
          errors: errors.map(({ place, code }) => `${place.replace(/^\w+\/|:\d+$/g, "")} TS${code}`),
          declarations: paths.map((path) => project.read(`out/${name}/${path.replace(/\.ts$/, ".d.ts")}`)),
        };
      }),
    );
    expect(marked).toEqual(plain);
  },
);
