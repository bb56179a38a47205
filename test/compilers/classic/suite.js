import { describe } from "vitest";
import { describeDiagnostics } from "./diagnostics.js";
import { projectsFor } from "./hosts.js";
import { describeOutput } from "./output.js";

/** All that tspc and do-tsc must do alike, for one of them on TypeScript 5.9 or 6.0. */
export function describeHost(host, version) {
  describe(`${host} on TypeScript ${version}`, () => {
    const createProject = projectsFor(host, version);
    describeOutput(createProject, version);
    describeDiagnostics(createProject);
  });
}
