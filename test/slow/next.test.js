// A real `npm install` of the tarball: Turbopack does not follow links out of a project.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { broken, expectBothErrors, OUTCOMES, printed, sample } from "../builds/sample-program.js";
import { snippet } from "../builds/setup-page.js";
import { run } from "../support/project.js";

const NEXT = ["next@16.5.2", "react@19.2.0", "react-dom@19.2.0"];
const TYPES = ["typescript@5.9.3", "@types/react@19.2.0", "@types/node@20.19.43"];

const dir = mkdtempSync(join(inject("packed").scratch, "next-"));

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
}

async function install(...packages) {
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  const ran = await run("npm", ["install", ...flags, ...packages], { cwd: dir });
  expect(ran.status, printed(ran)).toBe(0);
}

let installedAlone;

beforeAll(async () => {
  write({ "package.json": `{ "type": "module" }` });
  await install(inject("packed").tarball);
  installedAlone = readdirSync(join(dir, "node_modules"));
  await install(...NEXT, ...TYPES);
});

test("installing do-result brings none of the hosts", () => {
  const hosts = ["@babel", "@rspack", "esbuild", "rolldown", "rollup", "typescript", "vite", "webpack"];
  expect(installedAlone).toContain("do-result");
  expect(installedAlone.filter((name) => hosts.includes(name))).toEqual([]);
});

describe.each(["--turbopack", "--webpack"])("next build %s", (flag) => {
  const build = (files) => {
    write({
      ...sample,
      "next.config.js": snippet("next.config.js"),
      "app/layout.tsx": `export default ({ children }: any) => <html><body>{children}</body></html>;`,
      "app/page.tsx": `import { report } from "../src/report.ts";
        import { Client } from "./client.tsx";
        export default async () => <main>{(await report()).outcomes.join()}<Client /></main>;`,
      "app/client.tsx": `"use client";
        import { ok } from "do-result";
        // @do
        const label = () => <b>{try!(ok("client"))}</b>;
        export const Client = () => label();`,
      ...files,
    });
    const env = { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
    return run(process.execPath, ["node_modules/next/dist/bin/next", "build", flag], { cwd: dir, env });
  };

  test("renders server and client components", async () => {
    const built = await build();
    expect(built.status, printed(built)).toBe(0);
    const html = readFileSync(join(dir, ".next/server/app/index.html"), "utf8");
    expect(html).toContain(`<main>${OUTCOMES.join()}<b>client</b></main>`);
  });

  test.runIf(flag === "--turbopack")(
    "hands a plain result from a server action to a client component",
    async () => {
      const built = await build({
        "app/action.ts": `"use server";\nimport { ok } from "do-result/plain";\nexport const act = async () => ok(new Date(5));`,
        "app/client.tsx": `"use client";\nexport const Client = ({ result }: { result: { value: Date } }) => <b>{result.value.getTime()}</b>;`,
        "app/page.tsx": `import { act } from "./action.ts";\nimport { Client } from "./client.tsx";\nexport default async () => <Client result={await act()} />;`,
      });
      expect(built.status, printed(built)).toBe(0);
      expect(readFileSync(join(dir, ".next/server/app/index.html"), "utf8")).toContain("<b>5</b>");
    },
  );

  test("fails with every error of a file", async () => {
    expectBothErrors(await build({ "src/orders.ts": broken }), "orders.ts");
  });

  test.runIf(flag === "--turbopack")("maps a thrown error to its original line", async () => {
    const page = `import { total } from "../src/orders.ts";\nexport default () => <p>{total("0").ok}</p>;`;
    expect(printed(await build({ "app/page.tsx": page }))).toMatch(/nothing to pay\s+at .*orders\.ts:20:24/);
  });
});
