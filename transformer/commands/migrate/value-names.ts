import { type Analysis, contains, type Node } from "../../engine/index.js";
import { usesName } from "./syntax.js";

/** What a strict module may not call a variable, and that a result's name may start with. */
const RESERVED =
  /^(?:await|case|catch|class|const|continue|default|delete|do|enum|eval|export|extends|function|import|interface|let|new|package|private|public|return|static|super|switch|this|throw|try|var|void|with|yield|arguments|null|true|false|in|for|if|else|while|break|finally|typeof|protected|implements)$/;

/** Names the values that the checks of one file unwrap. */
export class ValueNames {
  readonly #analysis: Analysis;
  readonly #claimed: { name: string; fn: Node }[] = [];

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  /** `user` for `userResult`, if nothing in `fn` has that name. A result that `isGone` leaves its own name free. */
  of(result: string, fn: Node, isGone: boolean): string {
    const stem = result.replace(/(?<=.)(?:Result|Res|OrError|Either)$/, "");
    // A nested function's new name must not hide that of the one around it.
    const isFree = (name: string): boolean =>
      !RESERVED.test(name) &&
      !usesName(this.#analysis, fn, name) &&
      !this.#claimed.some(
        (other) => other.name === name && (contains(fn, other.fn) || contains(other.fn, fn)),
      );
    if (isGone && (stem === result || !isFree(stem))) return result;
    let name = [/^(?:r|res|result)$/.test(stem) ? "value" : stem, `${stem}Value`].find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${stem}Value${count}`].find(isFree);
    this.#claimed.push({ name, fn });
    return name;
  }
}
