// Tries changes on the project before any is written, and keeps those that bring no new type error.
import type { Span } from "oxc-parser";
import { applied, before, type TextEdit } from "../compilers/edits/changes.js";
import type { Found } from "../compilers/projects/backend.js";
import type { Look, TypedProject } from "../compilers/projects/typed-project.js";
import { type Analysis, contains } from "../engine/index.js";

export interface Proposal<Way> {
  readonly path: string;
  readonly analysis: Analysis;
  /** An error in here is likeliest to be its fault, and else one in `scope`. */
  readonly place: Span;
  readonly scope: Span;
  /** The ways to make the change, the best first. */
  readonly ways: readonly Way[];
}

export interface Trial<P extends Proposal<unknown>> {
  /** The edits for one file, given the way that each of its proposals takes. */
  editsFor(analysis: Analysis, chosen: ReadonlyMap<P, P["ways"][number]>): TextEdit[];
  /** Faults that TypeScript does not report, placed in the edited text. */
  inspect?(look: Look, path: string, edits: readonly TextEdit[]): Promise<Found[]>;
  onRound(round: number): void;
}

export interface Verified<P extends Proposal<unknown>> {
  readonly texts: ReadonlyMap<string, string>;
  readonly edits: Map<string, TextEdit[]>;
  readonly chosen: ReadonlyMap<P, P["ways"][number]>;
  /** With the error that its best way brought. */
  readonly refused: ReadonlyMap<P, string>;
}

interface Fault {
  readonly path: string;
  readonly offset: number;
  readonly message: string;
}

/**
 * All are tried at once. An error that only one can have caused moves that one on to its next way.
 * Where several can, half of them wait until the rest are known to be sound.
 */
export async function verify<P extends Proposal<unknown>>(
  project: TypedProject,
  proposals: readonly P[],
  known: ReadonlyMap<string, readonly Found[]>,
  trial: Trial<P>,
): Promise<Verified<P>> {
  const tried = new Map(proposals.map((proposal) => [proposal, 0]));
  const firstFaults = new Map<P, string>();
  const [sound, waiting] = [new Set<P>(), new Set<P>()];
  for (let round = 1; ; round++) {
    const active = proposals.filter(
      (each) => !waiting.has(each) && (tried.get(each) ?? 0) < each.ways.length,
    );
    const chosen = new Map(active.map((each) => [each, each.ways[tried.get(each) ?? 0]]));
    const { edits, texts } = edited(chosen, trial);
    const unproven = active.filter((each) => !sound.has(each));
    if (unproven.length > 0) trial.onRound(round);
    const faults = unproven.length > 0 ? await faultsOf(project, texts, edits, unproven, known, trial) : [];

    if (faults.length === 0 && waiting.size === 0)
      return {
        texts,
        edits,
        chosen,
        refused: new Map([...firstFaults].filter(([each]) => !chosen.has(each))),
      };
    if (faults.length === 0) {
      for (const each of active) sound.add(each);
      waiting.clear();
    }
    const handled = new Set<P>();
    const blames = faults.map((fault) => ({ fault, suspects: suspectsOf(fault, unproven) }));
    const sure = blames.filter(({ suspects }) => suspects.length > 0);
    // A fault far from any change may follow from one that is near, so those are mended first.
    for (const { fault, suspects } of sure.length > 0
      ? sure
      : blames.map((blame) => ({ ...blame, suspects: unproven }))) {
      const [only] = suspects;
      if (!only || suspects.some((each) => handled.has(each))) continue;
      for (const each of suspects) handled.add(each);
      for (const each of suspects.slice(Math.ceil(suspects.length / 2))) waiting.add(each);
      if (suspects.length > 1) continue;
      tried.set(only, (tried.get(only) ?? 0) + 1);
      if (!firstFaults.has(only)) firstFaults.set(only, fault.message);
    }
  }
}

function edited<P extends Proposal<unknown>>(
  chosen: ReadonlyMap<P, unknown>,
  trial: Trial<P>,
): { edits: Map<string, TextEdit[]>; texts: Map<string, string> } {
  const byFile = new Map<string, [P, unknown][]>();
  for (const entry of chosen) byFile.set(entry[0].path, [...(byFile.get(entry[0].path) ?? []), entry]);
  const [edits, texts] = [new Map<string, TextEdit[]>(), new Map<string, string>()];
  for (const [path, entries] of byFile) {
    const analysis = entries[0]?.[0].analysis;
    if (!analysis) continue;
    const own = trial.editsFor(analysis, new Map(entries));
    edits.set(path, own);
    texts.set(path, applied(analysis.source.text, own));
  }
  return { edits, texts };
}

/** The other files are checked only once the ones on trial are sound. */
async function faultsOf<P extends Proposal<unknown>>(
  project: TypedProject,
  texts: ReadonlyMap<string, string>,
  edits: ReadonlyMap<string, readonly TextEdit[]>,
  unproven: readonly P[],
  known: ReadonlyMap<string, readonly Found[]>,
  trial: Trial<P>,
): Promise<Fault[]> {
  const look = project.look(texts);
  const onTrial = new Set(unproven.map(({ path }) => path));
  const faultsIn = async (path: string): Promise<Fault[]> => {
    const own = edits.get(path) ?? [];
    const found = newErrors(await look.errorsIn(path), known.get(path) ?? []);
    if (found.length === 0 && onTrial.has(path))
      found.push(...((await trial.inspect?.(look, path, own)) ?? []));
    return found.map(({ start, message }) => ({
      path,
      offset: before(start, own),
      message: message.replace(/\n[^]*/, ""),
    }));
  };
  for (const paths of [[...onTrial], project.files.filter((path) => !onTrial.has(path))]) {
    const faults = (await Promise.all(paths.map(faultsIn))).flat();
    if (faults.length > 0) return faults;
  }
  return [];
}

/** An old error may be worded anew, so only a code that occurs more often than before is new. */
function newErrors(found: readonly Found[], known: readonly Found[]): Found[] {
  const count = (errors: readonly Found[], code: number): number =>
    errors.filter((error) => error.code === code).length;
  const more = found.filter(({ code }) => count(found, code) > count(known, code));
  const unheardOf = more.filter(({ message }) => !known.some((error) => error.message === message));
  return unheardOf.length > 0 ? unheardOf : more;
}

function suspectsOf<P extends Proposal<unknown>>({ path, offset }: Fault, unproven: readonly P[]): P[] {
  const inFile = unproven.filter((each) => each.path === path);
  const place = { start: offset, end: offset };
  const near = inFile.filter((each) => contains(each.place, place));
  return near.length > 0 ? near : inFile.filter((each) => contains(each.scope, place));
}

export async function errorsOf(project: TypedProject, look: Look): Promise<Map<string, Found[]>> {
  return new Map(
    await Promise.all(project.files.map(async (path) => [path, await look.errorsIn(path)] as const)),
  );
}
