// `do-result migrate`: rewrites hand-written propagation and generators to markers.
import { createRequire } from "node:module";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { packageOf } from "../../compilers/annotate/specifiers.js";
import { after, before, type TextEdit } from "../../compilers/edits/changes.js";
import type { Found } from "../../compilers/projects/backend.js";
import { type Look, TypedProject } from "../../compilers/projects/typed-project.js";
import { answerLater, type Asking } from "../../compilers/types/asking.js";
import { type Analysis, isTypeScript } from "../../engine/index.js";
import { count, placeOf, progress, say, shortPath } from "../report.js";
import { Sources } from "../sources.js";
import { errorsOf, verify } from "../verify.js";
import { checksIn } from "./check-sites.js";
import { MAY_PROPAGATE } from "./failure-tests.js";
import { editsOfFile } from "./file-edits.js";
import { generatorsIn } from "./generators.js";
import { widthOf } from "./layout.js";
import { type Site, TypedFile } from "./rewrite.js";
import { returnTypeAt } from "./same-type.js";

/** A site with what became of it. */
interface Outcome {
  readonly site: Site;
  readonly reason: string | undefined;
}

export async function migrate(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { project: { type: "string", short: "p" }, "dry-run": { type: "boolean" } },
  });
  const project = await TypedProject.open(values.project);
  try {
    requireInstalled(project);
    progress(`Reading ${count(project.files.length, "file")}…`);
    const sources = new Sources(project, (text, path) => MAY_PROPAGATE.test(text) && !isTest(path));
    const original = new Map(sources.analyses);
    // The checks inside a generator can become markers only once it is none.
    const first = await pass(project, sources, generatorsIn, /\bfunction\s*\*/, "generator");
    const second = await pass(project, sources, checksIn, MAY_PROPAGATE, "check");
    if (values["dry-run"]) process.stdout.write(sources.diff());
    else sources.write();

    const isWritten = !values["dry-run"];
    const placeIn = ({ site }: Outcome, isFirst: boolean): string => {
      const [earlier = [], later = []] = [first.edits.get(site.path), second.edits.get(site.path)];
      const between = isFirst ? after(site.at.start, earlier) : site.at.start;
      const start = isWritten ? after(between, later) : isFirst ? site.at.start : before(between, earlier);
      return placeOf(site.path, (isWritten ? sources.analyses : original).get(site.path) ?? site.analysis, {
        start,
        end: start,
      });
    };
    for (const { outcomes } of [first, second])
      for (const each of outcomes)
        if (each.reason) say(`${placeIn(each, outcomes === first.outcomes)}: left: ${each.reason}`);
    sources.unreadable.forEach(say);
    say(summary([...first.outcomes, ...second.outcomes], sources.changedFiles, isWritten));
    return sources.unreadable.length > 0 ? 1 : 0;
  } finally {
    await project.close();
  }
}

/** Tests and their helpers stay as they are, to vouch for the rest. */
function isTest(path: string): boolean {
  const inPackage = relative(packageOf(path)?.folder ?? process.cwd(), path).replaceAll("\\", "/");
  return /(?:^|\/)(?:__tests__|__mocks__|tests?)\/|\.(?:test|spec)(?:-d)?\.\w+$|\btest-(?:utils|helpers)\b/.test(
    inPackage,
  );
}

function requireInstalled({ files: [path] }: TypedProject): void {
  try {
    if (path !== undefined) createRequire(path).resolve("do-result/package.json");
  } catch {
    throw new Error(`${shortPath(path ?? "")} cannot import do-result: install it in this package first`);
  }
}

/** Finds the sites of one kind, and takes the rewrites that leave the types as they are. */
async function pass(
  project: TypedProject,
  sources: Sources,
  find: (typed: TypedFile) => Asking<Site[]>,
  hint: RegExp,
  noun: string,
): Promise<{ outcomes: Outcome[]; edits: Map<string, TextEdit[]> }> {
  const look = project.look();
  const sites: Site[] = [];
  const types = new Map<Site, string>();
  for (const [path, analysis] of sources.analyses) {
    if (!canImport(analysis) || !hint.test(analysis.source.text)) continue;
    const { results, file } = await look.typed(path);
    const typed = new TypedFile(results, file, analysis, widthOf(sources.originalText(path)));
    for (const site of await answerLater(find(typed))) {
      sites.push(site);
      const { within, ways } = site;
      if (within && ways.length > 0 && !analysis.declaresReturnType(within))
        types.set(site, await answerLater(returnTypeAt(results, file, within.node.start)));
    }
  }

  const proposals = sites.filter(({ ways }) => ways.length > 0);
  if (proposals.length > 0)
    progress(`Found ${count(proposals.length, noun)} to rewrite. Checking the project as it is…`);
  const { texts, edits, refused } = await verify(
    project,
    proposals,
    proposals.length > 0 ? await errorsOf(project, look) : new Map(),
    {
      editsFor: (analysis, chosen) => editsOfFile(analysis, [...chosen.values()]),
      inspect: (trial, path, own) => changedTypes(trial, path, own, types),
      onRound: (round) => progress(`Checking the rewritten project (round ${round})…`),
    },
  );
  sources.change(texts);
  const reasonOf = (site: Site): string | undefined =>
    site.reason ??
    (refused.has(site) ? `rewritten, it would not type as it does: ${refused.get(site)}` : undefined);
  return { outcomes: sites.map((site) => ({ site, reason: reasonOf(site) })), edits };
}

/** An `import` would make a module of a script, or break a CommonJS file. */
function canImport({ program, settings }: Analysis): boolean {
  return (
    program.sourceType === "module" ||
    (isTypeScript(settings.filename) && program.body.some(({ type }) => type.startsWith("TSImport")))
  );
}

async function changedTypes(
  look: Look,
  path: string,
  edits: readonly TextEdit[],
  types: ReadonlyMap<Site, string>,
): Promise<Found[]> {
  const { results, file } = await look.typed(path);
  const known = new Map(
    [...types].flatMap(([site, type]) =>
      site.path === path && site.within ? [[site.within.node, type] as const] : [],
    ),
  );
  const found: Found[] = [];
  for (const [fn, type] of known) {
    const start = after(fn.start, edits);
    const now = await answerLater(returnTypeAt(results, file, start));
    if (now !== type)
      found.push({ code: 0, start, length: 0, message: `its function would return ${now}, and not ${type}` });
  }
  return found;
}

function summary(outcomes: readonly Outcome[], files: number, isWritten: boolean): string {
  const line = (kind: Site["kind"], label: string): string => {
    const all = outcomes.filter(({ site }) => site.kind === kind);
    return `  ${all.filter(({ reason }) => !reason).length} of ${all.length} ${label}`;
  };
  const done = outcomes.filter(({ reason }) => !reason).length;
  return [
    `${isWritten ? "Rewrote" : "Would rewrite"} ${count(done, "site")} in ${count(files, "file")}, and left ${outcomes.length - done}:`,
    line("passed on", "that pass a failure on"),
    line("handled", "that leave the function in another way"),
    line("generator", "generators"),
    `  ${outcomes.filter(({ site }) => site.kind === "recovered").length} that go on after a failure, and so are no propagation`,
    ...(done > 0 && isWritten
      ? [
          "Next: run your formatter, and `npx do-result annotate` for the tools that need declared return types.",
        ]
      : []),
  ].join("\n");
}
