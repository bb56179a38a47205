// Inside the sandbox: gives a program its imports and a console, and says when its top level has run.
import * as neverthrow from "neverthrow";
import * as results from "../../runtime/index.js";
import * as forNeverthrow from "../../runtime/libraries/neverthrow.js";
import * as plain from "../../runtime/plain.js";
import { showData, showResult } from "../../runtime/show.js";
import type { Message } from "./sandbox.js";

const MODULES = new Map<string, object>([
  ["do-result", results],
  ["do-result/plain", plain],
  ["do-result/neverthrow", forNeverthrow],
  ["neverthrow", neverthrow],
]);
/** An endless loop that prints must not flood the page. */
const [MOST_LINES, LONGEST_LINE] = [1000, 10_000];

function require(name: string): object {
  const module = MODULES.get(name);
  if (!module) throw new Error(`The playground has no "${name}", only ${[...MODULES.keys()].join(", ")}`);
  return module;
}

function show(value: unknown): string {
  return typeof value === "string" ? value : results.isResult(value) ? showResult(value) : showData(value);
}

onmessage = async ({ data: code, ports: [port] }: MessageEvent<string>) => {
  const tell = (message: Message): void => port?.postMessage(message);
  let lines = 0;
  const print = (kind: "log" | "error", ...values: unknown[]): void => {
    if (++lines <= MOST_LINES) tell({ kind, text: values.map(show).join(" ").slice(0, LONGEST_LINE) });
    else if (lines === MOST_LINES + 1)
      tell({ kind: "error", text: `Only the first ${MOST_LINES} lines are shown.` });
  };
  const [log, error] = [print.bind(undefined, "log"), print.bind(undefined, "error")];
  Object.assign(console, { log, info: log, debug: log, warn: error, error });
  addEventListener("error", (event) => (event.preventDefault(), error("Uncaught", event.error)));
  addEventListener("unhandledrejection", ({ reason }) => error("Uncaught", reason));
  try {
    await new Function("require", "exports", `return (async () => {${code}\n})();`)(require, {});
  } catch (thrown) {
    error("Uncaught", thrown);
  }
  tell({ kind: "done" });
};
