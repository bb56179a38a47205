// ESLint gets the tree of the real text, so reports, fixes and disable comments stand where they
// should. Only the types behind its nodes come from a program over the check views.
import { resolve } from "node:path";
import { hostParser, type Parsed } from "./host-parser.js";
import { mask, restoreLiterals } from "./literals.js";
import { withTwins } from "./twins.js";
import { ViewPrograms } from "./view-programs.js";

let programs: ViewPrograms | undefined;

export function parseForESLint(code: string, options: { filePath?: string } = {}): Parsed {
  const { typescript, parseForESLint: parse } = hostParser();
  programs ??= new ViewPrograms(typescript);
  const path = resolve(options.filePath ?? "file.ts").replaceAll("\\", "/");
  const view = programs.textOf(path, code)?.view;
  const literals = view?.analysis.allMarkers.filter(({ literal }) => literal) ?? [];
  const masked = mask(code, literals);
  programs.noteMasked(path, masked, code);

  // In what it takes for a single run, typescript-eslint reads the file from disk and not from us.
  const parsed = parse(
    masked,
    masked === code ? options : { ...options, disallowAutomaticSingleRunInference: true },
  );
  const calls = view && literals.length > 0 ? restoreLiterals(parsed, view.analysis, literals) : [];
  const { services } = parsed;
  const program = services?.program && programs.over(services.program);
  if (!services || !program || program === services.program) return parsed;
  return { ...parsed, services: withTwins(typescript, parsed.ast, services, program, view, calls) };
}
