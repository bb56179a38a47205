// The parser recurses in native code, where running out of stack kills the process. So the depth
// that it would reach is estimated first, from tokens alone. Regular expressions and JSX text are
// only guessed at, which is safe: real code stays far below the budget even when misread.
import { isWordChar } from "./source-text.js";
import { endOfComment, endOfQuoted, endOfRegex, endOfWord, hasLongDottedName } from "./tokens.js";

/** What one level of recursion costs: a bracket, a nested statement, `=`, `=>`, `?`, `<`, `new`. */
const LEVEL = 10;
/** A template's `${` takes more of the parser's stack than a bracket does. */
const TEMPLATE_LEVEL = 17;
/** 2,000 levels, or 20,000 links of a flat chain such as `a + b + c` or `a.b.c`. */
const BUDGET = 20_000;

/** What has piled up inside one pair of brackets. */
interface Frame {
  readonly closer: string;
  /** The cost of everything around the brackets. */
  readonly outer: number;
  /** These are the brackets of `if (…)` or the like, so a statement nests after them. */
  readonly isHead: boolean;
  statements: number;
  /** What `statements` was when the last one ended: an `else` takes it up again. */
  ended: number;
  /** Ends at a comma. */
  expression: number;
  /** Open `<`, of type arguments. They outlast a comma. */
  angles: number;
  /** Each `?` that has not met its `:` yet. */
  conditions: number;
  /** Open JSX elements. */
  tags: number;
}

/** What the last token was: the end of an operand, or something that an operand must follow. */
type Last = "operand" | "operator" | "head";

type Keyword = "head" | "prefix" | "infix" | "namespace";

const words = (kind: Keyword, list: string): [string, Keyword][] =>
  list.split(" ").map((word) => [word, kind]);
const KEYWORDS = new Map([
  ...words("head", "if for while with"),
  ...words("prefix", "new await yield typeof void delete keyof readonly extends do"),
  ...words("infix", "in of instanceof as satisfies else return case"),
  ...words("namespace", "namespace module"),
]);

/** Operators that contain `=`, `?` or `<`, and yet nest nothing. */
const FLAT_OPERATORS = new Set(["==", "!=", "<=", ">=", "?.", "??", "<<"]);

/** The offset at which the text becomes too deep to parse, if it does. */
export function findTooDeep(text: string): number | undefined {
  return isShort(text) ? undefined : new Estimate(text).run();
}

/** No token costs much more than a level, so a text with few needs no estimate. */
function isShort(text: string): boolean {
  return text.length < BUDGET / 2 && text.replace(/\B\w+|\s+/g, "").length * LEVEL < BUDGET;
}

class Estimate {
  readonly #text: string;
  readonly #enclosing: Frame[] = [];
  #frame: Frame = frameFor("", 0, false);
  #last: Last = "operator";
  #afterLineBreak = false;

  constructor(text: string) {
    this.#text = text;
  }

  run(): number | undefined {
    const text = this.#text;
    for (let position = 0; position < text.length;) {
      const char = text.charCodeAt(position);
      if (char <= 32) {
        if (char === 10 || char === 13) this.#afterLineBreak = true;
        position++;
        continue;
      }
      const end = isWordChar(char) ? this.#word(position) : this.#punctuation(position);
      if (this.#cost() > BUDGET) return position;
      position = end;
    }
    return undefined;
  }

  #cost(): number {
    const frame = this.#frame;
    return frame.outer + frame.statements + frame.expression + frame.angles * LEVEL + frame.tags * 2;
  }

  #endStatement(): void {
    const frame = this.#frame;
    frame.ended = Math.max(frame.ended, frame.statements);
    frame.statements = frame.expression = frame.angles = frame.conditions = frame.tags = 0;
  }

  #word(start: number): number {
    const text = this.#text;
    const frame = this.#frame;
    const end = endOfWord(text, start);
    const mayBeKeyword = end - start <= 10 && text.charCodeAt(start) >= 97 && text[start - 1] !== ".";
    const word = mayBeKeyword ? text.slice(start, end) : "";
    const keyword = KEYWORDS.get(word);
    const lacksSemicolon = this.#afterLineBreak && this.#last === "operand" && keyword !== "infix";
    if (lacksSemicolon || word === "case") this.#endStatement();
    this.#afterLineBreak = false;
    this.#last =
      keyword === "head" ? "head" : keyword === "prefix" || keyword === "infix" ? "operator" : "operand";

    if (keyword === "head") {
      if (word === "if" && frame.statements === 0) frame.ended = 0;
      frame.statements += LEVEL;
      frame.expression = 0;
    } else if (keyword === "namespace") {
      if (hasLongDottedName(text, end)) frame.expression += BUDGET;
    } else if (keyword) {
      if (word === "else") frame.statements = Math.max(frame.statements, frame.ended);
      frame.expression += keyword === "infix" ? 1 : LEVEL;
    }
    return end;
  }

  #punctuation(start: number): number {
    const char = this.#text.charAt(start);
    const next = this.#text.charAt(start + 1);
    if (char === "/" && (next === "/" || next === "*")) return endOfComment(this.#text, start);
    const frame = this.#frame;
    const last = this.#last;
    this.#last = "operator";
    this.#afterLineBreak = false;

    switch (char) {
      case "(":
      case "[":
      case "{":
        this.#open(char === "(" ? ")" : char === "[" ? "]" : "}", last === "head");
        return start + 1;
      case ")":
      case "]":
      case "}":
        return this.#close(start);
      case '"':
      case "'":
      case "`":
        if (char === "`") frame.expression++;
        return this.#quoted(start + 1, char);
      case ";":
        if (!frame.isHead) this.#dropStrayBrackets();
        this.#endStatement();
        return start + 1;
      case ",":
        frame.expression = 0;
        return start + 1;
      default:
        return this.#operator(start, char, next, last);
    }
  }

  #operator(start: number, char: string, next: string, last: Last): number {
    const frame = this.#frame;
    if (char === ".") {
      frame.expression++;
      return start + 1;
    }
    const pair = char + next;
    if (pair === "</" || pair === "/>") {
      frame.tags = Math.max(0, frame.tags - 1);
      frame.expression = frame.angles = 0;
      return start + 2;
    }
    const regexEnd = char === "/" && last !== "operand" ? endOfRegex(this.#text, start) : undefined;
    if (regexEnd !== undefined) {
      this.#last = "operand";
      return regexEnd;
    }
    if (FLAT_OPERATORS.has(pair)) {
      frame.expression++;
      return start + (next === "=" && this.#text[start + 2] === "=" ? 3 : 2);
    }
    if (char === "<") {
      frame.angles++;
      frame.tags++;
    } else if (char === ">") {
      frame.angles = Math.max(0, frame.angles - 1);
      frame.expression++;
    } else if (char === ":" && frame.conditions > 0) {
      frame.conditions--;
    } else if (char === ":") {
      // The first may follow a key. Further ones belong to labels, which nest.
      frame.expression += frame.expression === 0 ? LEVEL / 2 : LEVEL;
    } else if (char === "?") {
      frame.conditions++;
      frame.expression += LEVEL;
    } else {
      frame.expression += char === "=" || char === "@" || pair === "**" ? LEVEL : 1;
    }
    return start + (pair === "=>" ? 2 : 1);
  }

  #open(closer: string, isHead: boolean): void {
    if (!isHead && closer !== "}") this.#frame.expression++;
    this.#enter(frameFor(closer, this.#cost() + LEVEL, isHead));
  }

  #close(position: number): number {
    const char = this.#text.charAt(position);
    if (char === "}") this.#dropStrayBrackets();
    const { closer, isHead } = this.#frame;
    if (closer !== char && !(closer === "`" && char === "}")) return position + 1;
    this.#frame = this.#enclosing.pop() ?? this.#frame;
    if (closer === "`") return this.#quoted(position + 1, closer);
    this.#last = isHead ? "operator" : "operand";
    // A word after a block starts a new statement, on the same line too.
    this.#afterLineBreak = char === "}";
    return position + 1;
  }

  /** A `(` or `[` that is still open at a `;` or `}` was JSX text, or the parser stops there. */
  #dropStrayBrackets(): void {
    while (this.#frame.closer === ")" || this.#frame.closer === "]")
      this.#frame = this.#enclosing.pop() ?? this.#frame;
  }

  /** Skips a string, or a template up to its end or its next `${`. */
  #quoted(start: number, quote: string): number {
    const end = endOfQuoted(this.#text, start, quote);
    if (end === undefined) return start;
    if (this.#text[end - 1] === quote) this.#last = "operand";
    else this.#enter(frameFor("`", this.#cost() + TEMPLATE_LEVEL, false));
    return end;
  }

  #enter(frame: Frame): void {
    this.#enclosing.push(this.#frame);
    this.#frame = frame;
  }
}

function frameFor(closer: string, outer: number, isHead: boolean): Frame {
  return { closer, outer, isHead, statements: 0, ended: 0, expression: 0, angles: 0, conditions: 0, tags: 0 };
}
