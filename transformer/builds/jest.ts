// do-result/jest: lowers a file, and hands it to the transformer that the project has.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import {
  badOption,
  mayHoldMarkers,
  type Options as EngineOptions,
  optionsError,
  readOptions,
  type SourceMap,
} from "../engine/index.js";
import { isImplementation } from "../project/file-names.js";
import { VERSION } from "../project/version.js";
import { compileError } from "./errors.js";
import { lower, optionsFor } from "./lowering.js";
import { chain, INLINE_MAP, inlineMap } from "./source-maps.js";

/** The options of `do-result/jest`. */
export interface Options extends EngineOptions {
  /** The transformer that comes after, such as `"@swc/jest"` or `"ts-jest"`. */
  use: string;
  /** Its options. */
  options?: unknown;
}

interface Context {
  config: { rootDir: string };
  configString: string;
  cacheFS?: Map<string, string>;
}

interface Transformed {
  code: string;
  map?: unknown;
}

interface Transformer {
  process(source: string, path: string, context: Context): Transformed;
  getCacheKey?(source: string, path: string, context: Context): string;
}

interface Factory extends Partial<Transformer> {
  default?: Factory;
  createTransformer?(options: unknown): Transformer;
}

/**
 * Jest calls this.
 *
 * @example
 * export default { transform: { "\\.tsx?$": ["do-result/jest", { use: "@swc/jest" }] } };
 */
export function createTransformer(given: Options): Required<Transformer> {
  const engine = readOptions(given, ["use", "options"]);
  const { use, options = {} } = given;
  if (typeof use !== "string")
    throw optionsError([badOption("use", use, 'the name of a transformer, such as "@swc/jest"')]);
  let loaded: Transformer | undefined;
  const inner = ({ config }: Context): Transformer => (loaded ??= load(use, options, config.rootDir));
  // Jest measures coverage afterwards, through our source map.
  const handedOn = (context: Context): Context =>
    Object.assign({}, context, { transformerConfig: options, instrument: false });

  return {
    getCacheKey(source, path, context) {
      const theirs = inner(context).getCacheKey?.(source, path, handedOn(context)) ?? context.configString;
      const ours = mayHoldMarkers(source) && optionsFor(path, engine);
      const { instrument }: { instrument?: boolean } = Object(context);
      return createHash("sha256")
        .update(JSON.stringify([VERSION, ours, instrument, path, source, theirs]))
        .digest("hex");
    },
    process(source, path, context) {
      const lowered =
        mayHoldMarkers(source) && isImplementation(path) ? lower({ path, source }, engine) : undefined;
      if (lowered?.diagnostics.length) throw compileError(path, source, lowered.diagnostics);
      if (!lowered?.map) return inner(context).process(source, path, handedOn(context));
      // ts-jest reads a file that is new to it from Jest's cache, whatever text it is given.
      context.cacheFS?.set(path, lowered.code);
      try {
        return throughBoth(inner(context).process(lowered.code, path, handedOn(context)), lowered.map);
      } finally {
        context.cacheFS?.set(path, source);
      }
    },
  };
}

function load(name: string, options: unknown, root: string): Transformer {
  const exported: Factory = createRequire(join(root, "package.json"))(name.replace("<rootDir>", root));
  const factory = exported.default ?? exported;
  // Without a factory, the module is the transformer.
  return factory.createTransformer?.(options) ?? (factory as Transformer);
}

/** With a map that leads on from the lowered text to the source. */
function throughBoth({ code, map }: Transformed, ours: SourceMap): Transformed {
  const inline = INLINE_MAP.exec(code);
  const theirs = map ?? (inline && Buffer.from(inline[1] ?? "", "base64").toString());
  if (!theirs) return { code };
  const both = chain(typeof theirs === "string" ? JSON.parse(theirs) : theirs, ours);
  return { code: `${code.slice(0, inline?.index)}\n${inlineMap(both)}`, map: both };
}

const transformer = { createTransformer };
export { transformer as default, transformer as "module.exports" };
