// `do-result annotate`: writes the return types that only our checker can infer, for every other tool to see.
import { parseArgs } from "node:util";
import { type Annotation, annotationsFor } from "../compilers/annotate/return-type.js";
import { importEdits } from "../compilers/edits/imports.js";
import { type Look, TypedProject } from "../compilers/projects/typed-project.js";
import { markedFunctionProblems } from "../compilers/strict/marked-functions.js";
import { answerLater } from "../compilers/types/asking.js";
import {
  type Analysis,
  describeFunction,
  type FunctionNode,
  holderOf,
  isOn,
  isTypeScript,
  mayHoldMarkers,
  type Path,
  placeOfFunction,
  type Problem,
  undeclaredExports,
} from "../engine/index.js";
import { count, placeOf, progress, say } from "./report.js";
import { Sources } from "./sources.js";
import { errorsOf, type Proposal, verify } from "./verify.js";

interface Undeclared extends Proposal<Annotation> {
  /** Its place and name. */
  readonly title: string;
  readonly reason?: string;
}

export async function annotate(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      project: { type: "string", short: "p" },
      all: { type: "boolean" },
      check: { type: "boolean" },
    },
  });
  const project = await TypedProject.open(values.project);
  try {
    const sources = new Sources(project, mayHoldMarkers);
    const look = project.look();
    const found: Undeclared[] = [];
    for (const [path, analysis] of sources.analyses)
      found.push(
        ...(await propose(
          look,
          path,
          analysis,
          values.all ? undeclared(analysis) : undeclaredExports(analysis),
          isOn(project.entryOf(path), "resultReturns"),
        )),
      );

    const { texts, chosen, refused } = await verify(
      project,
      found,
      found.length > 0 ? await errorsOf(project, look) : new Map(),
      {
        editsFor(analysis, ways) {
          const all = [...ways.values()];
          return [
            ...importEdits(
              analysis,
              all.flatMap((way) => way.imports),
            ),
            ...all.flatMap((way) => way.edits),
          ];
        },
        onRound: (round) => progress(`Checking the project with the types written (round ${round})…`),
      },
    );
    sources.change(texts);
    if (!values.check) sources.write();

    for (const each of found) {
      const way = chosen.get(each);
      const reason = each.reason ?? `writing its type would bring an error: ${refused.get(each)}`;
      say(
        way
          ? `${each.title}${values.check ? " lacks its type" : ""}: ${way.type}`
          : `${each.title} is left alone: ${reason}`,
      );
    }
    sources.unreadable.forEach(say);
    const done = `${values.check ? "Would write" : "Wrote"} ${count(chosen.size, "return type")} in ${count(texts.size, "file")}`;
    say(`${done}${found.length > chosen.size ? `, and left ${found.length - chosen.size}` : ""}.`);
    return sources.unreadable.length > 0 || (values.check && found.length > 0) ? 1 : 0;
  } finally {
    await project.close();
  }
}

/** A variable's or a field's own type declares that of its function. */
function undeclared(analysis: Analysis): Path<FunctionNode>[] {
  return analysis.functions.filter((fn) => {
    const holder = holderOf(fn)?.node;
    const typed =
      holder?.type === "VariableDeclarator"
        ? holder.id
        : holder?.type === "PropertyDefinition"
          ? holder
          : undefined;
    return isTypeScript(analysis.settings.filename) && !fn.node.returnType && !typed?.typeAnnotation;
  });
}

async function propose(
  look: Look,
  path: string,
  analysis: Analysis,
  functions: readonly Path<FunctionNode>[],
  resultReturns: boolean,
): Promise<Undeclared[]> {
  const { source } = analysis;
  const claims = new Map<string, string>();
  const found: Undeclared[] = [];
  let mixed: Problem[] | undefined;
  for (const fn of functions) {
    const { results, file } = await look.typed(path);
    const place = placeOfFunction(source, fn);
    mixed ??= await answerLater(markedFunctionProblems(results, file, { resultReturns }));
    // Its type would only silence DO1401.
    const annotations = mixed.some(({ start }) => start === place.start)
      ? { reason: "it returns failures beside non-results (DO1401): return `ok(…)` first" }
      : await answerLater(annotationsFor(results, file, analysis, fn, claims));
    const title = `${placeOf(path, analysis, place)}: ${describeFunction(source, fn)}`;
    const head = { start: fn.node.start, end: fn.node.body?.start ?? fn.node.end };
    found.push({ path, analysis, title, place: head, scope: fn.node, ways: [], ...annotations });
  }
  return found;
}
