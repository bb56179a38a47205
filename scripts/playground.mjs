// `npm run playground [-- --port N]` builds playground/dist, a static page, and serves it on the loopback
// address. With `--build` it only builds.
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { install, root, run } from "./steps.mjs";

const { values } = parseArgs({ options: { port: { type: "string" }, build: { type: "boolean" } } });
const pathOf = (path) => fileURLToPath(new URL(path, root));
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

async function buildPage() {
  const { build } = await import("rolldown");
  const common = { cwd: pathOf("playground"), platform: "browser" };
  const worker = await build({
    ...common,
    input: "src/worker.ts",
    write: false,
    output: { format: "iife", minify: true, keepNames: true },
  });
  const wasmParser = {
    name: "wasm-parser",
    resolveId: (id, importer) =>
      id.endsWith("/oxc.js") && importer.includes("engine") ? pathOf("playground/src/oxc.ts") : null,
  };
  rmSync(pathOf("playground/dist"), { recursive: true, force: true });
  await build({
    ...common,
    input: "src/main.ts",
    plugins: [wasmParser],
    transform: { define: { WORKER_SOURCE: JSON.stringify(worker.output[0].code) } },
    output: { dir: "dist", minify: true },
  });
  for (const name of ["index.html", "style.css"])
    copyFileSync(pathOf(`playground/${name}`), pathOf(`playground/dist/${name}`));
  copyFileSync(
    pathOf("node_modules/oxc-parser/parser.wasm32-wasip1.wasm"),
    pathOf("playground/dist/parser.wasm"),
  );
}

function serve() {
  const names = readdirSync(pathOf("playground/dist"));
  const files = new Map(names.map((name) => [name, readFileSync(pathOf(`playground/dist/${name}`))]));
  const server = createServer(({ url }, response) => {
    const name = url.replace(/^\/|\?.*/g, "") || "index.html";
    if (!files.has(name)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(files.get(name));
  });
  server.on("listening", () =>
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/`),
  );
  server.on("error", (error) => {
    if (error.code !== "EADDRINUSE" || values.port) throw error;
    server.listen(0, "127.0.0.1");
  });
  server.listen(Number(values.port ?? 5180), "127.0.0.1");
}

install("./");
install("playground/");
run("node node_modules/typescript-native/bin/tsc -p playground");
await buildPage();
if (!values.build) serve();
