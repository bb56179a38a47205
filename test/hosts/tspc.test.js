import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { PLUGIN, tspc } from "../support/tspc.js";

test.each(["typescript-5.9", "typescript-6.0"])(
  "tspc on %s builds a program that runs",
  async (typescript) => {
    const project = createProject({
      packages: { typescript },
      files: {
        "tsconfig.json": { compilerOptions: { module: "nodenext", declaration: true, plugins: [PLUGIN] } },
        "main.ts": `import { err, ok, unwrapOrReturn } from "do-result";
// @do
export const run = () => ok(unwrapOrReturn(err("no")));
console.log(run().ok);`,
      },
    });
    expect(await tspc(project)).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(project.read("main.d.ts")).toContain('Err<"no"');
    expect((await project.node(["main.js"])).stdout).toBe("false\n");
  },
);
