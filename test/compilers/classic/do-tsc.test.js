import { matrix } from "../../support/matrix.js";
import { describeCommandLine } from "./command-line.js";
import { describeHost } from "./suite.js";

for (const version of matrix(["6.0"], ["5.9"])) {
  describeHost("do-tsc", version);
  describeCommandLine(version);
}
