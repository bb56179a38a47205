import { describe } from "vitest";
import { projectsFor } from "../compilers/classic/hosts.js";
import { describeRebuilds } from "../compilers/classic/rebuilds.js";

describe.each([
  ["tspc", "5.9"],
  ["tspc", "6.0"],
  ["do-tsc", "5.9"],
  ["do-tsc", "6.0"],
])("%s on TypeScript %s", (host, version) => describeRebuilds(projectsFor(host, version)));
