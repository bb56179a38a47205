import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { bundlerProject } from "../builds/bundlers/projects.js";
import { broken, OUTCOMES, sample } from "../builds/sample-program.js";
import { launchChromium } from "../support/chromium.js";

const PATIENCE = { timeout: 60_000 };

const step = (text) => `// @do\nexport const total = (r: any) => "${text} " + (r?);\n`;

const files = {
  ...sample,
  "index.html": `<p id="step"></p><p id="worker"></p><script type="module" src="/src/page.ts"></script>`,
  "src/step.ts": step("first"),
  "src/worker.ts": `import { report } from "./report.ts";\nreport().then(({ outcomes }) => postMessage(outcomes.join()));`,
  "src/page.ts": `import { ok } from "do-result";
    import { total } from "./step.ts";
    const show = (id: string, text: string) => (document.getElementById(id)!.textContent = text);
    show("step", total(ok(1)));
    import.meta.hot!.accept("./step.ts", (next) => next && show("step", next.total(ok(2))));
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => show("worker", data);`,
  "serve.js": `import { createServer } from "vite";
    const server = await createServer({ logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
    await server.listen();
    console.log(server.resolvedUrls.local[0]);`,
};

test.each(["Vite 8", "Vite 7"])(
  "%s shows errors in its overlay, and recovers after the fix",
  async (name) => {
    const project = bundlerProject(name, files);
    const server = spawn(process.execPath, ["serve.js"], {
      cwd: project.dir,
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => void server.kill());
    const url = String(await once(server.stdout, "data")).trim();

    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const textOf = (selector) => expect.poll(() => page.locator(selector).allTextContents(), PATIENCE);

    await page.goto(url);
    await textOf("#step").toEqual(["first 1"]);
    await textOf("#worker").toEqual([OUTCOMES.join()]);

    project.write("src/step.ts", step("hot"));
    await textOf("#step").toEqual(["hot 2"]);

    project.write("src/step.ts", broken);
    await textOf("vite-error-overlay .message-body").toEqual([
      expect.stringMatching(/step\.ts:4:26 error DO1002[^]*hint: use a for…of[^]*step\.ts:8:10 error DO1001/),
    ]);
    await textOf("vite-error-overlay .frame").toEqual([expect.stringContaining("4 |   return ids.map(")]);

    project.write("src/step.ts", step("mended"));
    await textOf("#step").toEqual([expect.stringContaining("mended")]);
    await textOf("vite-error-overlay").toEqual([]);
  },
);
