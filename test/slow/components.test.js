// The scripts of Vue, Svelte and Astro components.
import { describe, expect, test } from "vitest";
import { jsonOf, placeOf, printed } from "../builds/sample-program.js";
import { snippet } from "../builds/setup-page.js";
import { node24 } from "../support/node-versions.js";
import { createProject, run } from "../support/project.js";

const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));

const SHARED = `import { err, ok, unwrapOrReturn } from "do-result";
// @do
export function half(n: number) {
  const even = unwrapOrReturn(n % 2 ? err("odd") : ok(n));
  return ok(even / 2);
}`;
const OWN = `// @do
function quarter(n: number) {
  const part: number = try!(half(half(n)?));
  if (part === 0) throw new Error("nothing");
  return ok(part);
}
const shown = (n: number) => JSON.stringify(quarter(n)).replaceAll('"', "");`;

const FRAMEWORKS = {
  "App.vue": {
    packages: same("vite", "vue", "@vitejs/plugin-vue"),
    plugin: `import framework from "@vitejs/plugin-vue";`,
    component: (template) =>
      `<template><p>${template ?? "{{ shown(n) }}"}</p></template>\n<!-- <script>@do try!(</script> -->\n<script lang="ts">\n${SHARED}\n</script>\n<script setup lang="ts">\ndefineProps<{ n: number }>();\n${OWN}\n</script>\n`,
    inTemplate: "{{ half(n).unwrapOrReturn() }}",
    render: `import { createSSRApp } from "vue";\nimport { renderToString } from "vue/server-renderer";\nconst html = (n) => renderToString(createSSRApp(App, { n }));`,
  },
  "App.svelte": {
    packages: same("vite", "svelte", "@sveltejs/vite-plugin-svelte"),
    plugin: `import { svelte as framework } from "@sveltejs/vite-plugin-svelte";`,
    component: (template) =>
      `<script module lang="ts">\n${SHARED}\n// @do\nexport const open = (r: any) => { const cart = $state({ items: unwrapOrReturn(r) }); return ok(cart); };\n</script>\n<script lang="ts">\nconst { n } = $props();\n${OWN}\n</script>\n<p>${template ?? "{shown(n)}"}</p>\n`,
    inTemplate: "{half(n).unwrapOrReturn()}",
    render: `import { render } from "svelte/server";\nconst html = (n) => render(App, { props: { n } }).body;`,
  },
};

describe.each(Object.entries(FRAMEWORKS))(
  "%s",
  (file, { packages, plugin, component, inTemplate, render }) => {
    const start = (text = component()) =>
      createProject({
        packages,
        files: {
          [file]: text,
          "vite.config.js": `import doResult from "do-result/vite";\n${plugin}\nexport default { logLevel: "error", plugins: [framework(), doResult()] };`,
          "main.js": `import App from "./${file}";\n${render}
          const shown = async (n) => { try { return /<p>(.*)<.p>/.exec(await html(n))[1]; } catch (error) { return error.stack; } };
          console.log(JSON.stringify([await shown(8), await shown(2), await shown(0)]));`,
          "serve.js": `import { createServer, createServerModuleRunner } from "vite";
          const server = await createServer({ server: { middlewareMode: true, ws: false } });
          if ((await server.transformRequest("/${file}")).code.includes("unwrapOrReturn(")) throw new Error("left for the client");
          await createServerModuleRunner(server.environments.ssr, { hmr: false }).import("/main.js");
          await server.close();`,
        },
      });
    const build = (project) =>
      project.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "main.js", "--sourcemap"]);
    const { line } = placeOf(component(), "throw new");
    const expected = [
      "{ok:true,value:2}",
      "{ok:false,error:odd}",
      expect.stringMatching(`nothing\n.*${file}:${line}:`),
    ];

    test("is served in dev, with its map", async () => {
      expect(jsonOf(await start().node(["serve.js"]))).toEqual(expected);
    });

    test("is built, with its map", async () => {
      const project = start();
      expect(printed(await build(project))).toBe("");
      expect(jsonOf(await project.node(["--enable-source-maps", "dist/main.js"]))).toEqual(expected);
    });

    test("has its compile errors at their places in the component", async () => {
      const text = component().replace("function quarter", "function marked() {}\nfunction quarter");
      const { line, column } = placeOf(text, "try!(half");
      expect(printed(await build(start(text)))).toContain(`${file}:${line}:${column} error DO1001`);
    });

    test("cannot have a marker in its template", async () => {
      const text = component(inTemplate);
      const { line, column } = placeOf(text, "unwrapOrReturn()");
      const built = await build(start(text));
      expect(built.status).toBe(1);
      expect(printed(built)).toContain(`${file}:${line}:${column} error DO1203`);
    });
  },
);

test("Astro builds a page with markers in its frontmatter and its script", async () => {
  const project = createProject({
    packages: same("astro"),
    files: {
      "astro.config.js": snippet("astro.config.js"),
      "src/pages/index.astro": `---\n${SHARED.replace("export ", "")}\n${OWN}\n---\n<p>{shown(8)} {shown(2)}</p>\n<script>\n${SHARED}\nconsole.log(half(2));\n</script>\n`,
    },
  });
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: "1", NODE_ENV: "production" };
  const built = await run(node24(), ["node_modules/astro/bin/astro.mjs", "build"], { cwd: project.dir, env });
  expect(built.status, printed(built)).toBe(0);
  const html = project.read("dist/index.html");
  expect(html).toContain("<p>{ok:true,value:2} {ok:false,error:odd}</p>");
  expect(html).toContain("expected a result");
});
