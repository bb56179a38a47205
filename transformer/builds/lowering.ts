// What every host does with one file: it lowers it, with the file's tsconfig under the host's own options.
import { readFileSync } from "node:fs";
import {
  type Analysis,
  type Diagnostic,
  locate,
  type Options,
  read,
  transformAnalyzed,
  type TransformResult,
  undeclaredExportProblems,
} from "../engine/index.js";
import { isDeclaration } from "../project/file-names.js";
import { Tsconfigs } from "../project/file-settings.js";

export interface Lowered extends TransformResult {
  readonly warnings: readonly Diagnostic[];
  /** The tsconfig files that it depends on. */
  readonly sources: readonly string[];
}

export interface Module {
  readonly path: string;
  readonly source: string;
  /** A name whose extension tells the syntax, if the path's does not. */
  readonly filename?: string | undefined;
  /** Whether the host knows of a plugin that makes declarations. */
  readonly makesDeclarations?: boolean | undefined;
  /** For a host that may lose the source map. */
  readonly keepsLines?: boolean;
}

const tsconfigs = new Tsconfigs();

/** All that decides what a file becomes, besides its text, for a host's cache. */
export function optionsFor(path: string, own: Options): Options {
  return { ...tsconfigs.of(path).options, ...own };
}

/** A name for the engine, where the host has its own word on a file's language. Nothing if that is no code. */
export function inLanguage(path: string, language: string | undefined): string | undefined {
  if (isDeclaration(path) || (language !== undefined && !/^[jt]sx?$/.test(language))) return undefined;
  const own = /\.[cm]?([jt]sx?)$/.exec(path)?.[1];
  // To the engine, JavaScript has JSX.
  const isSame =
    language === undefined || own === language || (own?.startsWith("j") && language.startsWith("j"));
  return isSame ? own && path : `${path}.${language}`;
}

export function lower(module: Module, own: Options): Lowered {
  const { path, source, filename = path, makesDeclarations, keepsLines } = module;
  const settings = tsconfigs.of(path);
  const { sources } = settings;
  const options = { ...settings.options, ...own };
  const { view: analysis, diagnostics } = read(source, { ...options, declaredExports: false, filename });
  if (!analysis) return { code: source, map: null, diagnostics, warnings: [], sources };

  const isRequired = options.declaredExports ?? options.strict;
  const isWanted = isRequired ?? (makesDeclarations || settings.makesDeclarations);
  const undeclared = isWanted && !/[\\/]node_modules[\\/]/.test(path) ? undeclaredIn(analysis, path) : [];
  if (!isRequired || undeclared.length === 0)
    return { ...transformAnalyzed(analysis, keepsLines), warnings: undeclared, sources };
  const errors = [...diagnostics, ...undeclared].sort((a, b) => a.start - b.start);
  return { code: source, map: null, diagnostics: errors, warnings: [], sources };
}

function undeclaredIn(analysis: Analysis, path: string): Diagnostic[] {
  const problems = undeclaredExportProblems(analysis);
  const mayBeStripped = problems.length > 0 && !analysis.survey.hasTypes;
  return mayBeStripped && !isOnDisk(analysis.source.text, path) ? [] : locate(analysis.source, problems);
}

/** After another tool has stripped the types, every function looks undeclared. */
function isOnDisk(text: string, path: string): boolean {
  try {
    return readFileSync(path, "utf8").endsWith(text);
  } catch {
    return true;
  }
}
