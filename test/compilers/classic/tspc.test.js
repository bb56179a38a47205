import { describe, expect, test } from "vitest";
import { matrix } from "../../support/matrix.js";
import { PLUGIN, tspc } from "../../support/tspc.js";
import { projectsFor, QUIET, RUN_TOTAL, STEPS, TOTAL, TOTAL_RAN, tsconfig } from "./hosts.js";
import { describeHost } from "./suite.js";

for (const version of matrix([], ["5.9", "6.0"])) describeHost("tspc", version);

describe("the plugin's entry", () => {
  const createProject = projectsFor("tspc", "5.9");
  const sources = { "src/steps.ts": STEPS, "src/total.ts": TOTAL };

  test("without transformProgram the build fails with the line to write, and writes nothing", async () => {
    const config = (entry) => tsconfig({ incremental: true, plugins: [entry] });
    const project = createProject({ ...sources, "tsconfig.json": config({ transform: PLUGIN.transform }) });
    const { status, stdout, stderr } = await tspc(project);
    expect([status, stderr, project.exists("out")]).toEqual([1, "", false]);

    project.write("tsconfig.json", config(JSON.parse(stdout.trim().split("\n").at(-1))));
    expect(await tspc(project)).toEqual(QUIET);
    expect(await project.node(RUN_TOTAL("./out/total.js"))).toEqual(TOTAL_RAN);
  });

  test("another program transformer runs once before it, and is refused after it", async () => {
    const other = { transform: "./times.cjs", transformProgram: true };
    const project = createProject({
      ...sources,
      "tsconfig.json": tsconfig({ plugins: [PLUGIN, other] }),
      "times.cjs": `module.exports = (program, host, _, { ts }) => {
  const getSourceFile = (name, how) => {
    const file = program.getSourceFile(name);
    return name.endsWith("total.ts") ? ts.createSourceFile(name, file.text.replace(" + ", " + 10 + "), how) : file;
  };
  return ts.originalCreateProgram(program.getRootFileNames(), program.getCompilerOptions(), { ...host, getSourceFile });
};`,
    });
    const { status, stdout } = await tspc(project);
    expect([status, project.exists("out")]).toEqual([1, false]);
    expect(stdout).toContain('list do-result after "./times.cjs"');

    project.write("tsconfig.json", tsconfig({ plugins: [other, PLUGIN] }));
    expect(await tspc(project)).toEqual(QUIET);
    expect((await project.node(RUN_TOTAL("./out/total.js"))).stdout).toBe('[13,"empty"]\n');
  });
});
