// The set-up page's advice for NestJS and tsup, whose own compilers come before any plugin.
import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { jsonOf, printed } from "../builds/sample-program.js";
import { snippet } from "../builds/setup-page.js";
import { node24 } from "../support/node-versions.js";
import { createProject, DO_TSC, installed, run } from "../support/project.js";

const plugins = [{ name: "do-result/editor", transform: "do-result/transformer", transformProgram: true }];
const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
const compilerOptions = {
  ...decorators,
  module: "nodenext",
  target: "es2022",
  rootDir: "src",
  outDir: "dist",
  types: [],
  plugins,
};
const service = `import { err, ok, type Result, unwrapOrReturn } from "do-result";
const seen: string[] = [];
Object.assign(Reflect, { metadata: (key: string) => () => void seen.push(key) });
const Injectable = (): ClassDecorator => () => {};
// @do
@Injectable()
class Service {
  constructor(readonly limit: number) {}
  double(r: Result<number, string>) { return ok(unwrapOrReturn(r) * 2); }
}
console.log(JSON.stringify([new Service(1).double(ok(2)), new Service(1).double(err("no")), seen]));`;
const files = {
  "tsconfig.json": { compilerOptions },
  "tsconfig.build.json": { extends: "./tsconfig.json", include: ["src"] },
  "src/main.ts": service,
};
const OUTPUT = [{ ok: true, value: 4 }, { ok: false, error: "no" }, ["design:paramtypes"]];

test("do-tsc builds a Nest project", async () => {
  const project = createProject({ packages: { typescript: "typescript-6.0" }, files });
  const [, ...args] = JSON.parse(snippet("package.json").replace(/.*/, "")).scripts.build.split(" ");
  expect(printed(await project.node([DO_TSC, ...args]))).toBe("");
  expect(jsonOf(await project.node(["dist/main.js"]))).toEqual(OUTPUT);
});

test("nest build does after ts-patch install", async () => {
  const project = createProject({
    packages: { "ts-patch": "ts-patch-4" },
    files: { ...files, "nest-cli.json": {} },
  });
  // A copy, since it is patched.
  rmSync(project.path("node_modules/typescript"), { force: true });
  cpSync(installed("typescript-6.0"), project.path("node_modules/typescript"), { recursive: true });
  const env = { ...process.env, TSP_CACHE_DIR: project.path("cache") };
  for (const args of [
    ["node_modules/ts-patch/bin/ts-patch.js", "install", "--dir", "node_modules/typescript"],
    [`${installed("@nestjs/cli")}/bin/nest.js`, "build"],
  ]) {
    const ran = await run(node24(), args, { cwd: project.dir, env });
    expect(ran.status, printed(ran)).toBe(0);
  }
  expect(jsonOf(await project.node(["dist/main.js"]))).toEqual(OUTPUT);
});

test("tsup fails, and names the file that its swc step took", async () => {
  const project = createProject({
    packages: { tsup: "tsup", "@swc/core": "@swc/core" },
    files: {
      ...files,
      "src/index.ts": service,
      "tsup.config.js": snippet("tsup.config.js").replace("dts: true", "dts: false"),
    },
  });
  const ran = await project.node(["node_modules/tsup/dist/cli-default.js"]);
  expect(ran.status).toBe(1);
  expect(printed(ran)).toMatch(/index\.ts:9:\d+.*DO1203/);
});
