import { describe, expect, test } from "vitest";
import { NARROW, narrowErrors } from "./diagnostics.js";
import { errorsIn, projectsFor, QUIET, RUN_TOTAL, STEPS, TOTAL, TOTAL_RAN, tsconfig } from "./hosts.js";
import { changeOurVersion, solution } from "./rebuilds.js";

/** What only do-tsc does. */
export function describeCommandLine(version) {
  describe(`do-tsc's command line on TypeScript ${version}`, () => {
    const createProject = projectsFor("do-tsc", version);
    const sources = { "src/steps.ts": STEPS, "src/total.ts": TOTAL };

    test.each([
      "--version",
      "--help",
      "--nonsense --locale de",
      "--showConfig",
      "-p missing",
      "-b missing",
      "--listFilesOnly --traceResolution",
    ])("%s is answered as tsc answers it", async (line) => {
      const project = createProject({ ...sources, "tsconfig.json": tsconfig() });
      const [ours, plain] = await Promise.all([
        project.build(...line.split(" ")),
        project.tsc(...line.split(" ")),
      ]);
      expect(plain.stdout).not.toBe("");
      // The check view's types are one more file of the program.
      expect({ ...ours, stdout: ours.stdout.replace(/^.*\/internal\.d\.ts\n/m, "") }).toEqual(plain);
    });

    test("-p takes a tsconfig with no plugin in it", async () => {
      const project = createProject({ ...sources, "build.json": tsconfig({ plugins: undefined }) });
      expect(await project.build("-p", "build.json")).toEqual(QUIET);
      expect(await project.node(RUN_TOTAL("./out/total.js"))).toEqual(TOTAL_RAN);
    });

    test("files can be named with no tsconfig, also in a response file", async () => {
      const flags = "--strict --skipLibCheck --lib es2022 --module nodenext --outDir out";
      const project = createProject({ ...sources, "src/narrow.ts": NARROW, flags });
      const { status, stdout } = await project.build("@flags", "src/total.ts", "src/narrow.ts");
      expect([status, errorsIn(stdout)]).toEqual([2, narrowErrors("src/narrow.ts")]);
      expect(await project.node(RUN_TOTAL("./out/total.js"))).toEqual(TOTAL_RAN);
    });

    test("-b does again what a plain tsc or another version built, and --clean removes it", async () => {
      const project = createProject({ ...solution(), "app/src/user.ts": "export {};" });
      expect(await project.tsc("-b")).toEqual(QUIET);
      expect(await project.build("-b")).toEqual(QUIET);
      expect(await project.node(RUN_TOTAL("./lib/out/total.js"))).toEqual(TOTAL_RAN);

      changeOurVersion(project);
      expect((await project.build("-b", "--verbose")).stdout.match(/Building project/g)).toHaveLength(2);
      expect(await project.build("-b", "--clean")).toEqual(QUIET);
      expect(project.exists("lib/out/total.js")).toBe(false);
    });
  });
}
