// The project's own typescript-eslint, and the TypeScript that it runs on.
import { createRequire } from "node:module";
import { join } from "node:path";
import type ts from "typescript";

export interface EsNode {
  type: string;
  range: [number, number];
  loc: object;
  [field: string]: unknown;
}

interface Lookup<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
}

export interface Services {
  program: ts.Program | null;
  esTreeNodeToTSNodeMap: Lookup<EsNode, ts.Node>;
  tsNodeToESTreeNodeMap: Lookup<ts.Node, EsNode>;
}

interface Scope {
  through: { identifier: EsNode }[];
  references: { identifier: EsNode }[];
  set: Map<string, { eslintUsed?: boolean }>;
}

export interface Parsed {
  ast: EsNode & { tokens: EsNode[] };
  services?: Services;
  scopeManager: { scopes: Scope[] };
  visitorKeys: Record<string, readonly string[] | undefined>;
}

export interface HostParser {
  readonly typescript: typeof ts;
  parseForESLint(code: string, options: object): Parsed;
}

let found: HostParser | undefined;

export function hostParser(): HostParser {
  return (found ??= findParser());
}

function findParser(): HostParser {
  for (const from of [import.meta.url, join(process.cwd(), "package.json")]) {
    // Under pnpm, the parser is found only from the package that depends on it.
    const path = resolved("@typescript-eslint/parser", resolved("typescript-eslint", from) ?? from);
    if (path === undefined) continue;
    const require = createRequire(path);
    return { typescript: require("typescript"), parseForESLint: require(path).parseForESLint };
  }
  throw new Error("do-result/eslint needs typescript-eslint: run `npm install --save-dev typescript-eslint`");
}

function resolved(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
