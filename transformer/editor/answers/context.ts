import type ts from "typescript";
import type { Service, TypeScript } from "../internals.js";
import type { Revision } from "../workspace.js";

/** What it takes to answer one question that depends on types. */
export class Context {
  readonly typescript: TypeScript;
  readonly revision: Revision;
  /** Sees the real text, and so no marker's failure. */
  readonly plain: Service;
  /** Sees the views, and speaks in their offsets. */
  readonly typed: Service;

  constructor(typescript: TypeScript, revision: Revision, plain: Service, typed: Service) {
    this.typescript = typescript;
    this.revision = revision;
    this.plain = plain;
    this.typed = typed;
  }

  /** Asks at a caret's place in the view. Inside a `try!` there is nothing to ask about. */
  at<T>(fileName: string, position: number, ask: (position: number) => T): T | undefined {
    const viewed = this.revision.viewed(fileName);
    const inView = viewed ? viewed.map.caretInView(position) : position;
    return inView === undefined ? undefined : ask(inView);
  }

  inView(fileName: string, span: ts.TextSpan): ts.TextSpan {
    return this.revision.viewed(fileName)?.map.spanInView(span) ?? span;
  }

  /** Nothing for inserted text. A copy stands for what it is a copy of. */
  inSource(fileName: string, span: ts.TextSpan): ts.TextSpan | undefined {
    const viewed = this.revision.viewed(fileName);
    return viewed ? viewed.map.inSource(span) : span;
  }
}

/** A method of the language service, with a Context before its own parameters. */
export type Answer<Name extends keyof ts.LanguageService> = (
  context: Context,
  ...args: Parameters<NonNullable<ts.LanguageService[Name]>>
) => ReturnType<NonNullable<ts.LanguageService[Name]>>;

export type Answers = { readonly [Name in keyof ts.LanguageService]?: Answer<Name> };
