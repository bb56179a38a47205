// Turns a type as the checker prints it into one as a person writes it, whatever the checker's version:
// unions in a stable order, the file's own quotes, and names in place of `import("…")`.
import type { Node } from "oxc-parser";
import { parseSync, visitorKeys } from "../../engine/index.js";
import { applied, quoted, type TextEdit } from "../edits/changes.js";

export interface Wording {
  readonly quote: string;
  /** What to write for an export of a module, which the checker may give as a path. */
  imported(module: string, name: string): string;
  /** Hears each name that must be in scope. */
  uses(name: string): void;
}

const PREFIX = "type T = ";

/** The members of the union, or the type alone. Nothing if the checker could not print it whole. */
export function unionMembers(printed: string, wording: Wording): string[] | undefined {
  const text = PREFIX + printed;
  const { program, errors } = parseSync(text, { lang: "ts" });
  const [alias] = program.body;
  if (errors.length > 0 || alias?.type !== "TSTypeAliasDeclaration") return undefined;
  const [used, bound] = [new Set<string>(), new Set<string>()];

  const write = (node: Node): string => {
    if (node.type === "TSUnionType") return union(node.types.map(write));
    if (node.type === "Literal" && typeof node.value === "string") return quoted(node.value, wording.quote);
    if (node.type === "TSTypeParameter") bound.add(node.name.name);
    if (node.type === "TSMappedType") bound.add(node.key.name);
    const reference =
      node.type === "TSTypeReference" ? node.typeName : node.type === "TSTypeQuery" && node.exprName;
    if (reference && reference.type !== "TSImportType")
      used.add(rootOf(text.slice(reference.start, reference.end)));
    if (node.type === "TSImportType" && node.qualifier) {
      const name = text.slice(node.qualifier.start, node.qualifier.end);
      const written = wording.imported(node.source.value, rootOf(name)) + name.slice(rootOf(name).length);
      return written + (node.typeArguments ? write(node.typeArguments) : "");
    }
    const edits = childrenOf(node).map((child): TextEdit => ({
      start: child.start - node.start,
      end: child.end - node.start,
      text: write(child),
    }));
    const written = applied(text.slice(node.start, node.end), edits);
    return node.type === "TSTypeLiteral" ? written.replace(/; }$/, " }") : written;
  };

  const type = alias.typeAnnotation;
  const members = (type.type === "TSUnionType" ? type.types : [type]).map(write);
  for (const name of used) if (!bound.has(name)) wording.uses(name);
  // In a union, a function's type would take in what follows it.
  return /^TS(Function|Constructor|Conditional)Type$/.test(type.type) ? [`(${members.join()})`] : members;
}

/** Names first, then objects and the like, then literals, and last `null` and `undefined`. */
export function union(members: readonly string[]): string {
  const all = new Set(members.filter((member) => member !== "never"));
  if (all.has("true") && all.has("false")) all.add("boolean");
  for (const [wide, narrow] of SUBSUMED)
    for (const member of all) if (all.has(wide) && narrow.test(member)) all.delete(member);
  const widest = ["any", "unknown"].find((name) => all.has(name));
  const rank = (member: string): number => RANKS.findLastIndex((pattern) => pattern.test(member));
  const sorted = [...all].sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }));
  return widest ?? (sorted.join(" | ") || "never");
}

const RANKS = [/^/, /^[^\p{ID_Start}_$]/u, /^(?:["'\d-]|true$|false$)/, /^null$/, /^(?:undefined|void)$/];
const SUBSUMED: readonly [string, RegExp][] = [
  ["boolean", /^(?:true|false)$/],
  ["string", /^(["']).*\1$/],
  ["number", /^-?[\d.]+$/],
];

function rootOf(name: string): string {
  return name.replace(/\..*/s, "");
}

export function childrenOf(node: Node): Node[] {
  // Read only with the parser's own keys, which name the fields that hold nodes.
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
  return (visitorKeys[node.type] ?? []).flatMap((key) => fields[key] ?? []).filter((child) => child !== null);
}
