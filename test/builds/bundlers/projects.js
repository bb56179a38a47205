// A project for each bundler, with its config from the set-up page.
import { createProject } from "../../support/project.js";
import { snippet } from "../setup-page.js";

const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));

// webpack's command line is a package apart, and both bundlers have this API. Its minifier
// loses the places of functions that it inlines, with or without do-result.
const runCompiler = (bundler, config) => `import bundler from "${bundler}";
import config from "./${config}";
bundler({ mode: "production", target: "node", optimization: { minimize: false }, ...config }, (error, stats) => {
  if (error || stats.hasErrors()) console.error(error ?? stats.toString("errors-only")), (process.exitCode = 1);
  else if (stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
});
`;

const vite = (source) => ({
  config: "vite.config.js",
  packages: { vite: source },
  args: ["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.ts", "--sourcemap"],
});

export const BUNDLERS = {
  "Vite 8": vite("vite"),
  "Vite 7": vite("vite-7"),
  Rollup: {
    config: "rollup.config.js",
    packages: same("rollup", "rollup-plugin-esbuild"),
    args: ["node_modules/rollup/dist/bin/rollup", "-c"],
  },
  Rolldown: {
    config: "rolldown.config.js",
    packages: same("rolldown"),
    args: ["node_modules/rolldown/bin/cli.mjs", "-c"],
  },
  esbuild: { config: "build.js", packages: same("esbuild"), args: ["build.js"], firstColumn: 0 },
  webpack: {
    config: "webpack.config.js",
    packages: same("webpack", "babel-loader", "@babel/preset-typescript"),
    files: { "run.js": runCompiler("webpack", "webpack.config.js"), "dist/package.json": {} },
    args: ["run.js"],
  },
  Rspack: {
    config: "rspack.config.js",
    packages: same("@rspack/core"),
    files: { "run.js": runCompiler("@rspack/core", "rspack.config.js"), "dist/package.json": {} },
    args: ["run.js"],
  },
};

/** `options` is the text to put in the config's `doResult()`. */
export function bundlerProject(name, files, options) {
  const { config, packages, args, files: own } = BUNDLERS[name];
  const project = createProject({
    packages,
    files: { [config]: snippet(config, options), ...own, ...files },
  });
  const build = () => project.node(args);
  const runOutput = () => project.node(["--enable-source-maps", "dist/main.js"]);
  /** Builds and runs. If the build fails, gives that. */
  const start = async () => {
    const built = await build();
    return built.status === 0 ? runOutput() : built;
  };
  return { ...project, build, runOutput, start };
}
