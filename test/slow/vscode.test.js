// Real VS Code, as code-server on the loopback address, with a second extension that asks the questions.
import { spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { printed } from "../builds/sample-program.js";
import { FILES } from "../editor/cases.js";
import { launchChromium } from "../support/chromium.js";
import { node24 } from "../support/node-versions.js";
import { createProject, root, run } from "../support/project.js";
import { tsconfig } from "../support/tsserver.js";

const home = mkdtempSync(join(inject("packed").scratch, "vscode-"));
const program = join(home, "node_modules/code-server");
const vsix = join(home, "do-result.vsix");

async function succeed(command, args, options) {
  const ran = await run(command, args, options);
  expect(ran.status, printed(ran)).toBe(0);
}

beforeAll(async () => {
  const install = [
    "install",
    "--omit=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
  ];
  await succeed("npm", [...install, "--prefix", home, "code-server@4.139.1"]);
  for (const folder of ["lib/vscode", "lib/vscode/extensions"])
    await succeed("npm", install, { cwd: join(program, folder) });
  await succeed("npm", ["run", "vsix", "--", vsix], { cwd: root });
});

const PROBE = `const vscode = require("vscode");
exports.activate = async () => {
  const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  const { document } = await vscode.window.showTextDocument(uriOf("use.ts"));
  const ask = (command, word, ...rest) =>
    vscode.commands.executeCommand(command, document.uri, document.positionAt(document.getText().indexOf(word)), ...rest);
  // A server without types answers while the project loads, and it reports no errors of types.
  while (!vscode.languages.getDiagnostics(document.uri).some(({ code }) => code === 2322))
    await new Promise((resolve) => setTimeout(resolve, 200));
  const errors = vscode.languages.getDiagnostics(document.uri).filter(({ severity }) => severity === 0).map(({ range }) => document.getText(range));
  const [hover] = await ask("vscode.executeHoverProvider", "error =");
  await vscode.workspace.applyEdit(await ask("vscode.executeDocumentRenameProvider", "reason;", "cause"));
  const renamed = (await vscode.workspace.openTextDocument(uriOf("buy.ts"))).getText();
  await vscode.workspace.fs.writeFile(uriOf("seen.json"), Buffer.from(JSON.stringify({ hover: hover.contents[0].value, errors, renamed })));
};`;

const QUIET = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "chat.disableAIFeatures": true,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "workbench.startupEditor": "none",
};

test.each([
  ["the packaged extension", [vsix], {}],
  ["the one setting", [], { "js/ts.tsserver.pluginPaths": ["."] }],
])(
  "with %s, a project on TypeScript 7 has the right hover, errors and rename",
  async (_, extensions, settings) => {
    const project = createProject({
      packages: { typescript: "typescript-7.1" },
      files: {
        ...FILES,
        "tsconfig.json": tsconfig(),
        "use.ts": `${FILES["use.ts"]}export const wrong: string = 1;\n`,
      },
    });
    const manifest = {
      name: "probe",
      publisher: "test",
      version: "1.0.0",
      engines: { vscode: "^1.90.0" },
      main: "main.js",
      activationEvents: ["*"],
    };
    const user = createProject({
      files: {
        "data/User/settings.json": QUIET,
        // A server has a file of its own for the settings that name paths.
        "data/Machine/settings.json": settings,
        "extensions/test.probe-1.0.0/package.json": manifest,
        "extensions/test.probe-1.0.0/main.js": PROBE,
        "config.yaml": "auth: none\n",
      },
    });
    const command = [
      program,
      "--config",
      user.path("config.yaml"),
      "--user-data-dir",
      user.path("data"),
      "--extensions-dir",
      user.path("extensions"),
    ];
    const env = {
      PATH: `${dirname(node24())}:${process.env.PATH}`,
      HOME: user.dir,
      EXTENSIONS_GALLERY: "{}",
    };
    for (const path of extensions)
      await succeed(node24(), [...command, "--install-extension", path], { env });

    const flags = [
      "--bind-addr",
      "127.0.0.1:0",
      "--disable-telemetry",
      "--disable-update-check",
      "--disable-workspace-trust",
    ];
    const server = spawn(node24(), [...command, ...flags], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    onTestFinished(() => void process.kill(-server.pid, "SIGKILL"));
    let log = "";
    server.stdout.on("data", (text) => (log += text));
    const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(log)?.[0];
    await expect.poll(address, { timeout: 60_000 }).toBeDefined();

    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await page.goto(`${address()}?folder=${project.dir}`);
    await expect
      .poll(() => project.exists("seen.json") && project.read("seen.json"), { timeout: 60_000 })
      .toMatch(/}$/);
    expect(JSON.parse(project.read("seen.json"))).toEqual({
      hover: expect.stringMatching(/(?=.*NotFound)(?=.*"declined")/s),
      errors: ["wrong"],
      renamed: FILES["buy.ts"].replace("reason", "cause"),
    });
  },
);
