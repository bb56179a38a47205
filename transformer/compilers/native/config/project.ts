import { dirname } from "node:path";
import type { Options } from "../../../engine/index.js";
import { UsageError } from "../../usage-error.js";
import type { Compiler, Diagnostic, ParsedCommandLine } from "../compiler.js";
import type { Observations } from "../files/observations.js";
import { isRecord } from "../json.js";
import { type Command, configFileOf } from "./command-line.js";
import { readPluginOptions } from "./plugin-options.js";

/** What one compilation is made from: a tsconfig file or a list of files, under the command line. */
export interface Project {
  readonly configFile: string | undefined;
  readonly rootFiles: readonly string[];
  /** Also those that the API parses but leaves out of its types, such as `listFiles`. */
  readonly options: ParsedCommandLine["options"] & Readonly<Record<string, unknown>>;
  readonly references: ParsedCommandLine["projectReferences"];
  readonly errors: readonly Diagnostic[];
  readonly pluginOptions: Options;
  /** Texts that stand in for the tsconfig files of its references. */
  readonly referencedConfigs: Readonly<Record<string, string>>;
}

const ABOUT_TSC_ITSELF = "only tsc itself can measure its run; use it with --noEmit";

/** The options that the API has no way to honour, and why. */
const REFUSED: Readonly<Record<string, string>> = {
  diagnostics: ABOUT_TSC_ITSELF,
  extendedDiagnostics: ABOUT_TSC_ITSELF,
  generateCpuProfile: ABOUT_TSC_ITSELF,
  generateTrace: ABOUT_TSC_ITSELF,
  pprofDir: ABOUT_TSC_ITSELF,
  locale: "its API gives messages in English only",
  runExternalCode: "content mappers cannot be combined with markers",
};

/** The options that decide which files `include` matches. */
const CHOOSE_FILES = ["allowJs", "checkJs", "resolveJsonModule", "outDir", "declarationDir"];

const NO_INPUTS = 18003;

export function projectOfFiles(compiler: Compiler, { parsed }: Command): Project {
  return accepted(compiler, {
    configFile: undefined,
    rootFiles: parsed.fileNames,
    options: { ...parsed.options },
    references: undefined,
    errors: [],
    pluginOptions: {},
    referencedConfigs: {},
  });
}

/** Nothing if the file cannot be read. */
export async function loadProject(
  compiler: Compiler,
  command: Command,
  configFile: string,
  seen: Observations,
): Promise<Project | undefined> {
  try {
    return await readProject(compiler, command, configFile, seen);
  } catch (error) {
    // Looking first would not do: in watch mode the file may go at any moment.
    if (error instanceof Error && error.message.includes("could not read file")) return undefined;
    throw error;
  }
}

async function readProject(
  compiler: Compiler,
  command: Command,
  configFile: string,
  seen: Observations,
): Promise<Project> {
  const config = await compiler.reading(seen, () => compiler.api.parseConfigFile(configFile));

  const merged = Object.entries({ ...config.options, ...command.parsed.options });
  const options = Object.fromEntries(merged.filter(([name]) => command.given[name] !== null));
  const files = CHOOSE_FILES.some((name) => name in command.given)
    ? await compiler.reading(seen, () => matchFilesAgain(compiler, configFile, config, options))
    : config;
  return accepted(compiler, {
    configFile,
    rootFiles: files.fileNames,
    options,
    references: config.projectReferences,
    errors: [
      ...(await syntaxErrors(compiler, configFile)),
      ...config.errors.filter(({ code }) => code !== NO_INPUTS),
      ...files.errors.filter(({ code }) => code === NO_INPUTS),
    ],
    pluginOptions: readPluginOptions(configFile, config),
    referencedConfigs: await referencedConfigs(compiler, command, config),
  });
}

/** The API reports them only for a file that another extends. */
async function syntaxErrors({ api }: Compiler, configFile: string): Promise<readonly Diagnostic[]> {
  if (!(await api.readConfigFile(configFile)).error) return [];
  const { errors } = await api.parseJsonConfigFileContent(
    { extends: configFile },
    { configDirectory: dirname(configFile) },
  );
  return errors.filter(({ fileName }) => fileName === configFile);
}

/** The API reads a tsconfig file without regard to the command line. */
function matchFilesAgain(
  { api }: Compiler,
  configFileName: string,
  { raw }: ParsedCommandLine,
  options: Project["options"],
): Promise<ParsedCommandLine> {
  const compilerOptions = Object.fromEntries(CHOOSE_FILES.map((name) => [name, options[name] ?? null]));
  return api.parseJsonConfigFileContent(withOptions(raw, compilerOptions), { configFileName });
}

/** `--build --noEmit` holds for the references too, and tsc will not check against their old outputs. */
async function referencedConfigs(
  { api }: Compiler,
  { build, given: { noEmit } }: Command,
  { projectReferences = [] }: ParsedCommandLine,
): Promise<Record<string, string>> {
  if (!build || noEmit === undefined) return {};
  const texts: Record<string, string> = {};
  for (const file of projectReferences.map(({ path }) => configFileOf(path))) {
    texts[file] = JSON.stringify(withOptions((await api.readConfigFile(file)).config, { noEmit }));
  }
  return texts;
}

function withOptions(config: unknown, compilerOptions: object): object {
  const json = isRecord(config) ? config : {};
  const own = isRecord(json.compilerOptions) ? json.compilerOptions : {};
  return { ...json, compilerOptions: { ...own, ...compilerOptions } };
}

function accepted({ version }: Compiler, project: Project): Project {
  for (const [name, reason] of Object.entries(REFUSED)) {
    const value = project.options[name];
    if (!value || (name === "locale" && /^en\b/i.test(String(value)))) continue;
    throw new UsageError(`--${name} is not supported on TypeScript ${version}: ${reason}`);
  }
  return project;
}
