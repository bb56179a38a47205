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

const config = snippet("next.config.js");
// Next's check is plain TypeScript, which reads neither the sample's `try!` nor its inferred failures.
const unchecked = config.replace("export default {", "$& typescript: { ignoreBuildErrors: true },");

describe.each(["--turbopack", "--webpack"])("next build %s", (flag) => {
  const build = (files) => {
    write({
      ...sample,
      "next.config.js": unchecked,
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
    "checks types, and hands a plain result from a server action to a client component",
    async () => {
      const built = await build({
        ...Object.fromEntries(Object.keys(sample).map((name) => [name, "export {};"])),
        "next.config.js": config,
        "app/action.ts": `"use server";
          import { ok, type Result, unwrapOrReturn } from "do-result/plain";
          const now = (): Result<number, "stopped"> => ok(5);
          // @do
          export async function act(): Promise<Result<Date, "stopped">> {
            return ok(new Date(unwrapOrReturn(now())));
          }`,
        "app/client.tsx": `"use client";
          import type { Result } from "do-result/plain";
          export const Client = ({ result }: { result: Result<Date, "stopped"> }) =>
            <b>{result.ok && result.value.getTime()}</b>;`,
        "app/page.tsx": `import { act } from "./action";
          import { Client } from "./client";
          export default async () => <Client result={await act()} />;`,
      });
      expect(built.status, printed(built)).toBe(0);
      expect(printed(built)).toContain("Running TypeScript");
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
