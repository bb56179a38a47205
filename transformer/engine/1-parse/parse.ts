import type { OxcError, ParserOptions } from "oxc-parser";
import { NOWHERE, type Problem, problem, Refusal } from "../diagnostics/catalogue.js";
import type { Parsed } from "./ast.js";
import { parseLiteralSyntax } from "./literal-syntax.js";
import { findTooDeep } from "./nesting.js";
import { parseSync } from "./oxc.js";

const MAX_LENGTH = 10_000_000;

export function isTypeScript(filename: string): boolean {
  return !/\.(?:[mc]?js|jsx)$/i.test(filename);
}

/** The syntax tree of a file. Throws a Refusal if there is none. */
export function parse(text: string, filename: string): Parsed {
  if (text.length > MAX_LENGTH) throw tooLarge();
  const tooDeep = findTooDeep(text);
  if (tooDeep !== undefined) throw new Refusal(problem({ start: tooDeep, end: tooDeep + 1 }, "tooDeep"));

  const parseText = (variant: string): Parsed => parseAnyGoal(variant, filename);
  let parsed = parseText(text);
  if (parsed.errors.length > 0) parsed = parseLiteralSyntax(text, parseText) ?? parsed;
  if (parsed.errors.length > 0) throw new Refusal(...parsed.errors.slice(0, 100).map(syntaxProblem));
  return parsed;
}

function parseAnyGoal(text: string, filename: string): Parsed {
  const lang = !isTypeScript(filename) ? "jsx" : /\.tsx$/i.test(filename) ? "tsx" : "ts";
  // The parser takes a shebang only as the very first character.
  const readable = text.startsWith("\uFEFF#!") ? `\uFEFF//${text.slice(3)}` : text;
  if (/\.m[jt]s$/i.test(filename)) return parseAs(readable, { lang, sourceType: "module" });

  const guessed = parseAs(readable, { lang, sourceType: "unambiguous" });
  // Only CommonJS allows `return` and `new.target` at the top level.
  if (!guessed.errors.some((error) => /return|new\.target|using/i.test(error.message))) return guessed;
  const commonJs = parseAs(readable, { lang, sourceType: "commonjs" });
  return commonJs.errors.length < guessed.errors.length ? commonJs : guessed;
}

function parseAs(text: string, options: ParserOptions): Parsed {
  try {
    const { program, comments, errors } = parseSync(text, options);
    return { program, comments, errors: errors.filter((error) => String(error.severity) === "Error") };
  } catch (error) {
    // The tree travels as one JSON string, which very dense code can make longer than a string may be.
    if (text.length > MAX_LENGTH / 10) throw tooLarge();
    throw error;
  }
}

function tooLarge(): Refusal {
  return new Refusal(problem(NOWHERE, "tooLarge", { limit: MAX_LENGTH }));
}

function syntaxProblem(error: OxcError): Problem {
  // Other labels point back, at an opening bracket or an earlier declaration.
  const place = error.labels.toSorted((a, b) => b.start - a.start)[0] ?? NOWHERE;
  return problem(place, "syntax", { reason: error.message, help: error.helpMessage });
}
