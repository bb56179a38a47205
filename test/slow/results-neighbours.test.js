// Libraries that hold, copy or compare results.
import { expect, test } from "vitest";
import { jsonOf } from "../builds/sample-program.js";
import { createProject, installed } from "../support/project.js";

async function output(packages, script) {
  const project = createProject({
    packages: Object.fromEntries(packages.map((name) => [name, name])),
    files: { "main.js": script.replace(/=> (.*)$/, "console.log(JSON.stringify($1));") },
  });
  return jsonOf(await project.node(["main.js"]));
}

test.each([
  ["do-result/plain", ""],
  ["do-result", ".toJSON()"],
])("the results of %s%s pass devalue, superjson, ts-pattern and lodash", async (entry, convert) => {
  const script = `import { err, ok } from "${entry}";
    import * as devalue from "devalue";
    import get from "lodash/get.js";
    import superjson from "superjson";
    import { match, P } from "ts-pattern";
    const [good, bad] = [ok(new Date(5))${convert}, err("no")${convert}];
    const times = [devalue, superjson].map(({ parse, stringify }) => parse(stringify(good)).value.getTime());
    => [times, match(bad).with({ value: P.nonNullable }, String).otherwise(Boolean), get(bad, "value", 0)]`;
  expect(await output(["devalue", "lodash", "superjson", "ts-pattern"], script)).toEqual([[5, 5], true, 0]);
});

test("Immer leaves the old state alone, and keeps the status", async () => {
  const script = `import { isResult, ok } from "do-result";
    import { produce } from "immer";
    const before = [ok([1]), ok([1], { status: "new" })];
    const after = produce(before, function (draft) { for (const result of draft) result.value.push(2); });
    => [before, after, after.map(isResult)]`;
  const results = (value) => [
    { ok: true, value },
    { ok: true, value, status: "new" },
  ];
  expect(await output(["immer"], script)).toEqual([results([1]), results([1, 2]), [true, true]]);
});

test("Chai sees a result's own fields alone", async () => {
  const script = `import { ok } from "do-result";\nimport { util } from "chai";\n=> util.eql(ok(1), { ok: true, value: 1 })`;
  expect(await output(["chai"], script)).toBe(true);
});

test("results and their errors work once SES has frozen every prototype", async () => {
  const script = `import "ses";
    lockdown({ overrideTaming: "min" });
    const { attempt, err, match, ok } = await import("do-result");
    harden([ok(1), err(1)]);
    const thrown = [err(1).unwrap.bind(err(1)), function () { match(ok(1)).run(); }].map(function (f) { return attempt(f).error.name; });
    => [ok(2, { status: "new" }), thrown]`;
  expect(await output(["ses"], script)).toEqual([
    { ok: true, value: 2, status: "new" },
    ["AccessError", "NoMatchError"],
  ]);
});

test("Workers RPC carries a plain result, and a class result only after `toJSON()`", async () => {
  const project = createProject({
    files: {
      "worker.js": `import { WorkerEntrypoint } from "cloudflare:workers";
        import { ok } from "do-result";
        import * as plain from "do-result/plain";
        export class Steps extends WorkerEntrypoint {
          plain() { return plain.ok(new Date(5)); }
          converted() { return ok(new Date(5)).toJSON(); }
          instance() { return ok(new Date(5)); }
        }
        export default {
          async test(_, { steps }) {
            const time = (call) => call.then(({ value }) => value.getTime(), ({ name }) => name);
            console.log(JSON.stringify([await time(steps.plain()), await time(steps.converted()), await time(steps.instance())]));
          },
        };`,
      "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          compatibilityDate = "2025-01-01",
          modules = [(name = "worker", esModule = embed "out.js")],
          bindings = [(name = "steps", service = (name = "main", entrypoint = "Steps"))],
        ))]);`,
    },
  });
  const bundle = ["worker.js", "--format", "esm", "--external", "cloudflare:workers", "--file", "out.js"];
  await project.node([`${installed("rolldown")}/bin/cli.mjs`, ...bundle]);
  const ran = await project.node([`${installed("workerd")}/bin/workerd`, "test", "config.capnp"]);
  expect(jsonOf(ran)).toEqual([5, 5, "DataCloneError"]);
});
