// Adds and drops imports in the file's own style: its quotes, semicolons, order and way to import types.
import type * as ES from "oxc-parser";
import type { Analysis } from "../../engine/index.js";
import { type ImportNeed, insertion, quoted, quoteOf, type TextEdit } from "./changes.js";

export function importsOf({ program }: Analysis): ES.ImportDeclaration[] {
  return program.body.filter((node) => node.type === "ImportDeclaration");
}

export const PLAIN_ENTRY = "do-result/plain";

export function usesPlainEntry(analysis: Analysis): boolean {
  return importsOf(analysis).some(({ source }) => source.value === PLAIN_ENTRY);
}

/** `unused` holds the local names to drop. */
export function importEdits(
  analysis: Analysis,
  needs: readonly ImportNeed[],
  unused: ReadonlySet<string> = new Set(),
): TextEdit[] {
  const imports = importsOf(analysis);
  const named = imports.flatMap(({ specifiers }) => specifiers.filter(isNamed));
  const keepsTypesApart = imports.some(isTypeOnly) && !named.some(isTypeOnly);
  const added = new Map<ES.ImportDeclaration, string[]>();
  const fresh = new Map<string, ImportNeed[]>();

  for (const need of new Map(needs.map((each) => [`${each.module} ${each.name}`, each])).values()) {
    const lists = imports.filter(
      (node) => node.source.value === need.module && node.specifiers.some(isNamed),
    );
    const ofValues = need.isType && keepsTypesApart ? undefined : lists.find((node) => !isTypeOnly(node));
    const target = (need.isType ? lists.find(isTypeOnly) : undefined) ?? ofValues;
    const key = `${need.isType} ${need.module}`;
    if (!target) fresh.set(key, [...(fresh.get(key) ?? []), need]);
    else
      added.set(target, [
        ...(added.get(target) ?? []),
        need.isType && !isTypeOnly(target) ? `type ${need.name}` : need.name,
      ]);
  }
  return [
    ...[...fresh.values()].map((group) => newImport(analysis, group)),
    ...imports.flatMap((node) => changedImport(analysis, node, added.get(node) ?? [], unused)),
  ];
}

const isNamed = (node: ES.Node): node is ES.ImportSpecifier => node.type === "ImportSpecifier";
const isTypeOnly = (node: ES.ImportDeclaration | ES.ImportSpecifier): boolean => node.importKind === "type";
const byName = (a: string, b: string): number =>
  a.replace(/^type /, "").localeCompare(b.replace(/^type /, ""), "en");

function changedImport(
  analysis: Analysis,
  node: ES.ImportDeclaration,
  added: readonly string[],
  unused: ReadonlySet<string>,
): TextEdit[] {
  const { source, comments } = analysis;
  const { specifiers } = node;
  const isUnused = ({ local }: ES.ImportDeclarationSpecifier): boolean => unused.has(local.name);
  if (added.length === 0 && !specifiers.some(isUnused)) return [];
  const hasComments = comments.some(({ start }) => node.start < start && start < node.end);
  if (added.length === 0 && specifiers.every(isUnused) && !hasComments) return [lineOf(analysis, node)];

  const named = specifiers.filter(isNamed);
  const [first, last] = [named[0], named.at(-1)];
  if (!first || !last) return [];
  const separator = source.startsLine(first.start)
    ? `,${source.lineBreak}${source.indentAt(first.start)}`
    : ", ";
  const names = named.map((each) => source.slice(each));
  if (hasComments) return added.map((name) => insertion(first.start, name + separator));
  const kept = [
    ...names.filter((_, index) => !unused.has(named[index]?.local.name ?? "")),
    ...added.toSorted(byName),
  ];
  const wasSorted = String(names) === String(names.toSorted(byName));
  // Beside a default import, the braces may be left empty.
  const end = kept.length > 0 ? last.end : source.text.indexOf("}", last.end);
  return [{ start: first.start, end, text: (wasSorted ? kept.sort(byName) : kept).join(separator) }];
}

/** The edit that removes a statement, with its line if it has one to itself. */
function lineOf({ source }: Analysis, node: ES.Node): TextEdit {
  const [rest = ""] = /^[ \t]*(?:\r?\n)?/.exec(source.text.slice(node.end)) ?? [];
  return { start: node.start, end: node.end + rest.length, text: "" };
}

function newImport(analysis: Analysis, group: readonly ImportNeed[]): TextEdit {
  const { source, program } = analysis;
  const imports = importsOf(analysis);
  const [{ module, isType } = { module: "", isType: false }] = group;
  const model = imports[0] ?? program.body.find(({ type }) => /^(Variable|Expression)/.test(type));
  const semicolon = model && source.text[model.end - 1] !== ";" ? "" : ";";
  const padding = imports.some((node) => /\{[\w$]/.test(source.slice(node))) ? "" : " ";
  const names = group
    .map(({ name }) => name)
    .sort(byName)
    .join(", ");
  const line = `import ${isType ? "type " : ""}{${padding}${names}${padding}} from ${quoted(module, quoteOf(analysis))}${semicolon}`;

  // A package goes before the project's own modules, and those come last.
  const isPackage = (name: string): boolean => !/^(?:[.#~]|@\/)/.test(name);
  const previous =
    imports.findLast((node) => node.source.value === module) ??
    imports.findLast(
      (node) => !isPackage(module) || (isPackage(node.source.value) && node.source.value < module),
    );
  if (previous) return insertion(nextLine(analysis, previous.end), line + source.lineBreak);
  const first = imports[0] ?? program.body.find((node) => !("directive" in node && node.directive));
  const start = imports[0] ? imports[0].start : withItsComments(analysis, first?.start ?? 0);
  return insertion(start, line + source.lineBreak + (imports[0] ? "" : source.lineBreak));
}

/** Where the next line starts, unless more code follows on this one. */
function nextLine({ source }: Analysis, offset: number): number {
  const [rest = ""] = /^[ \t]*(?:\/\/.*)?\r?\n/.exec(source.text.slice(offset)) ?? [];
  return offset + rest.length;
}

/** A statement's own comments stand right above it. A pragma is the file's. */
function withItsComments({ comments, source }: Analysis, offset: number): number {
  let start = offset;
  for (const comment of comments.filter(({ end }) => end <= offset).reverse()) {
    const isPragma =
      /^\/\s*<|@(?:ts-(?:no)?check|jsx)|^!/.test(comment.value) ||
      source.text.startsWith("#!", comment.start);
    if (isPragma || source.lineOf(start) - source.lineOf(comment.end) > 1) break;
    start = comment.start;
  }
  return start;
}
