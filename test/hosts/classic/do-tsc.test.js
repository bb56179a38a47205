import { describeCommandLine } from "./command-line.js";
import { describeHost } from "./suite.js";

// test/slow has the other pairs of host and version.
describeHost("do-tsc", "6.0");
describeCommandLine("6.0");
