import { MarkedText } from "../../marked-text.js";
import { MarkedTexts } from "../../marked-texts.js";
import type { Diagnostic } from "../compiler.js";
import type { Project } from "../config/project.js";
import { hashOf } from "../files/disk.js";
import { haveChanged, Observations } from "../files/observations.js";
import { Writer } from "../files/writer.js";
import { type BuildInfo, BuildInfoFile, settingsOf } from "../incremental/build-info.js";
import { findChanges, inputsOf, orderOf, signaturesOf } from "../incremental/changes.js";
import { printListings, printResolutions } from "../printing/listings.js";
import { Reporter } from "../printing/reporter.js";
import { type Compilation, createCompilation } from "../program/compilation.js";
import { checkAndEmit } from "../program/pass.js";
import type { Session } from "../session.js";

/** tsc's exit codes. */
export const Exit = { success: 0, outputsSkipped: 1, outputsGenerated: 2, referenceCycle: 4 } as const;

export interface Outcome {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  /** What it depends on, besides the tsconfig files. */
  readonly seen: readonly Observations[];
}

export const SUCCESS: Outcome = { status: Exit.success, diagnostics: [], seen: [] };

interface Latest {
  readonly project: string;
  readonly outcome: Outcome;
  readonly info: BuildInfo;
  readonly compilation?: Compilation | undefined;
}

/** Builds one project, and in watch mode builds it again. */
export class Builder {
  readonly #session: Session;
  readonly #markedTexts = new MarkedTexts(MarkedText);
  #latest: Latest | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  get isNew(): boolean {
    return this.#latest === undefined;
  }

  /** The outcome of the latest build, if nothing has changed since. */
  standing(project: Project): Outcome | undefined {
    const latest = this.#latest;
    return latest?.project === JSON.stringify(project) && !haveChanged(latest.outcome.seen)
      ? latest.outcome
      : undefined;
  }

  /** Takes an earlier run's build, which is up to date, for the latest. */
  adopt(project: Project, info: BuildInfo): Outcome {
    const seen = new Observations(this.#session.disk);
    for (const [path, hash] of info.inputs) seen.files.set(path, hash);
    this.#latest = { project: JSON.stringify(project), outcome: { ...SUCCESS, seen: [seen] }, info };
    return this.#latest.outcome;
  }

  /** Checks, emits and prints the diagnostics. */
  async build(project: Project): Promise<Outcome> {
    const { compiler, command, disk } = this.#session;
    const { listFilesOnly, watch } = project.options;
    const infoFile = listFilesOnly
      ? undefined
      : await BuildInfoFile.of(compiler, project, Boolean(command.build));
    const before = this.#latest?.info ?? (command.build?.force ? undefined : infoFile?.read().info);

    printResolutions(this.#session, project);
    const compilation = await createCompilation(compiler, project, disk, this.#markedTexts);
    const earlier = before && { info: before, compilation: this.#latest?.compilation };
    const { scope, signatures } = await findChanges(compilation, earlier, disk);
    await this.dispose();

    const writer = new Writer(disk, before !== undefined);
    const { checked, emitted, isHeldBack } = await checkAndEmit(compilation, scope, writer);
    const outputs = emitted?.outputs ?? [];

    const found = [...checked.diagnostics, ...(emitted?.diagnostics ?? [])];
    const faulty = new Set<string | undefined>(found.map(({ fileName }) => fileName));
    const isDone = checked.isComplete && !isHeldBack && writer.errors.length === 0;
    // Only a later build asks for them.
    const written = infoFile || watch ? outputs.map(({ path, text }) => [path, hashOf(text)] as const) : [];
    const info: BuildInfo = {
      settings: settingsOf(project),
      order: orderOf(compilation),
      hasErrors: found.length + writer.errors.length > 0,
      roots: project.rootFiles,
      inputs: inputsOf(compilation),
      signatures: new Map([...signatures, ...signaturesOf(outputs)]),
      outputs: new Map([...((scope && before?.outputs) ?? []), ...written]),
      pending: (scope ?? compilation.sourceFiles).filter((path) => !isDone || faulty.has(path)),
    };
    if (infoFile) writer.write(infoFile.path, infoFile.print(info));

    const diagnostics = compiler.ts.sortAndDeduplicateDiagnostics([...found, ...writer.errors]);
    new Reporter(this.#session, project).diagnostics(diagnostics);
    printListings(this.#session, compilation, outputs, writer.written);

    const failure = isHeldBack || emitted?.isPartial ? Exit.outputsSkipped : Exit.outputsGenerated;
    const status = diagnostics.length > 0 ? failure : Exit.success;
    const outcome = { status, diagnostics, seen: [compilation.seen] };
    this.#latest = { project: JSON.stringify(project), outcome, info, compilation };
    return outcome;
  }

  /** Frees the latest program. */
  async dispose(): Promise<void> {
    await this.#latest?.compilation?.snapshot.dispose();
    this.#latest &&= { ...this.#latest, compilation: undefined };
  }
}
