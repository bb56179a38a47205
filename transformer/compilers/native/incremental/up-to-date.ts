// Whether `--build` may skip a project, and the reason in tsc's words. Contents decide, not time stamps.
import type { Project } from "../config/project.js";
import { statsOf } from "../files/disk.js";
import { shown } from "../printing/reporter.js";
import type { Session } from "../session.js";
import { type BuildInfo, BuildInfoFile, settingsOf } from "./build-info.js";

export interface Verdict {
  /** What follows "Project 'x'". */
  readonly words: string;
  /** Set if the project is up to date. */
  readonly info?: BuildInfo;
}

export async function judge({ compiler, command, disk }: Session, project: Project): Promise<Verdict> {
  if (command.build?.force) return { words: "is being forcibly rebuilt" };
  const because = (reason: string): Verdict => ({ words: `is out of date because ${reason}` });

  const file = await BuildInfoFile.of(compiler, project, true);
  const name = quoted(file?.path ?? "");
  const { version, info } = file?.read() ?? {};
  if (!file || version === undefined) return because(`output file ${name} does not exist`);
  if (!info) {
    return because(
      `output for it was generated with version '${version}' that differs with current version '${file.version}'`,
    );
  }

  const indicates = (what: string): Verdict => because(`buildinfo file ${name} indicates ${what}`);
  if (info.hasErrors || project.errors.length > 0) return indicates("that program needs to report errors.");
  if (info.settings !== settingsOf(project)) return indicates("there is change in compilerOptions");

  const [roots, formerRoots] = [new Set(project.rootFiles), new Set(info.roots)];
  const added = project.rootFiles.find((path) => !formerRoots.has(path));
  const [edited] = [...info.inputs].find(([path, hash]) => disk.read(path)?.hash !== hash) ?? [];
  const dropped = info.roots.find((path) => !roots.has(path));
  if (added === undefined && dropped !== undefined) {
    return indicates(`that file ${quoted(dropped)} was root file of compilation but not any more.`);
  }
  const changed = added ?? edited;
  if (changed !== undefined) {
    if (!statsOf(changed)) return because(`input ${quoted(changed)} does not exist.`);
    return because(`output ${name} is older than input ${quoted(changed)}`);
  }
  if (project.rootFiles.some((path, index) => path !== info.roots[index])) {
    return because(`output ${name} is older than input ${quoted(project.configFile ?? "")}`);
  }

  // Plain tsc may have written over them, with the markers left in.
  const [spoilt] = [...info.outputs].find(([path, hash]) => disk.read(path)?.hash !== hash) ?? [];
  if (spoilt !== undefined) {
    return because(`output file ${quoted(spoilt)} ${statsOf(spoilt) ? "was changed" : "does not exist"}`);
  }
  return { words: "is up to date", info };
}

function quoted(path: string): string {
  return `'${shown(path)}'`;
}
