/** The names of JavaScript and TypeScript files. */
export const SCRIPT: RegExp = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export const COMPONENT: RegExp = /\.(?:vue|svelte|astro)$/;

const SCRIPT_IN_ANY_CASE = new RegExp(SCRIPT, "i");

/** Whether TypeScript takes a file for code that runs: not declarations, and not JSON. */
export function isImplementation(path: string): boolean {
  return SCRIPT_IN_ANY_CASE.test(path) && !isDeclaration(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.(?:[cm]ts|(?:[^/]*\.)?ts)$/.test(path);
}
