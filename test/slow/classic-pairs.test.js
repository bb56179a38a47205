// The pairs of host and version that test/hosts leaves out.
import { describeCommandLine } from "../hosts/classic/command-line.js";
import { describeHost } from "../hosts/classic/suite.js";

describeHost("tspc", "6.0");
describeHost("do-tsc", "5.9");
describeCommandLine("5.9");
