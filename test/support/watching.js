import { spawn } from "node:child_process";

/** Runs a compiler in watch mode. `next(change)` makes the change, and gives what the next build prints. */
export async function watching(project, args, use) {
  const child = spawn(process.execPath, args, { cwd: project.dir, stdio: ["ignore", "pipe", "inherit"] });
  let [output, onOutput] = ["", () => {}];
  child.stdout.setEncoding("utf8").on("data", (text) => ((output += text), onOutput()));
  const next = async (change) => {
    change?.();
    await new Promise((resolve) => {
      onOutput = () => output.includes("Watching for file changes") && resolve();
      onOutput();
    });
    const printed = output;
    output = "";
    return printed;
  };
  try {
    await use(next);
  } finally {
    child.kill();
  }
}
