// Which of TypeScript's completions are the user's, and not the view's own.
import type { ViewedFile } from "./viewed-file.js";

/** The module of the types that views use, as a specifier or a path. */
const INTERNAL_TYPES = /\bdo-result\/(?:dist\/\w+\/)?internal$/;

interface Offer {
  readonly name: string;
  /** The module that it would be imported from. */
  readonly source: string | undefined;
  /** In JavaScript, TypeScript also offers every name that occurs in the file. */
  readonly isWord: boolean;
}

export function offersIn(viewed: ViewedFile | undefined): (offer: Offer) => boolean {
  let words: ReadonlySet<string> | undefined;
  return ({ name, source = "", isWord }) => {
    if (INTERNAL_TYPES.test(source)) return false;
    if (!viewed) return true;
    if (name.startsWith(viewed.basis.view.prefix)) return false;
    return !isWord || (words ??= new Set(viewed.text.match(/[\p{ID_Continue}$]+/gu))).has(name);
  };
}
