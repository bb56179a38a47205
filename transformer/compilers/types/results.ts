// Reads a type as a result of one of the libraries.
import { LIBRARIES, type Library } from "../../engine/index.js";
import { ask, askEach, type Asking } from "./asking.js";
import type { Checker, Member, Signature, Type } from "./checker.js";

/** One member of a result's union. */
export interface Side {
  readonly type: Type;
  readonly library: Library;
  readonly isFailure: boolean;
  /** The type of its value or its error. */
  readonly data: Type;
  readonly members: ReadonlyMap<unknown, Member>;
}

export interface Reading {
  readonly sides: readonly Side[];
  /** The members of the union that are no results. */
  readonly others: readonly Type[];
  readonly canFail: boolean;
}

/** neverthrow has no tag, and its members are in other libraries' results too, so it is tried last. */
const IN_ORDER = LIBRARIES.toSorted((a, b) => Number(!a.tag) - Number(!b.tag));

export class Results {
  readonly checker: Checker;
  readonly #sides = new Map<Type, Side | "look-alike" | undefined>();

  constructor(checker: Checker) {
    this.checker = checker;
  }

  *read(type: Type): Asking<Reading> {
    const parts = yield* this.partsOf(type);
    const read = yield* askEach(parts, (part) => this.#sideOf(part));
    // `{ ok: true } | { ok: false, error }` is no result, since its success has no value.
    const sides = read.includes("look-alike") ? [] : read.filter((side) => typeof side === "object");
    const others = parts.filter((part) => !sides.some((side) => side.type === part));
    return { sides, others, canFail: sides.some((side) => side.isFailure && !this.is(side.data, "Never")) };
  }

  /** The members of a union. A type parameter stands for its constraint. */
  *partsOf(type: Type): Asking<Type[]> {
    const { checker } = this;
    const parts = yield* askEach(yield* ask(checker.partsOf(type)), function* (part) {
      const constraint =
        part.flags & checker.flags.Instantiable
          ? yield* ask(checker.getBaseConstraintOfType(part))
          : undefined;
      return constraint ? yield* ask(checker.partsOf(constraint)) : [part];
    });
    return parts.flat().filter((part) => !this.is(part, "Never"));
  }

  *awaited(type: Type): Asking<Type> {
    return (yield* ask(this.checker.getAwaitedType(type))) ?? type;
  }

  /** What a function returns, or its promise gives. */
  *returnedBy(signature: Signature): Asking<Type> {
    return yield* this.awaited(yield* ask(this.checker.getReturnTypeOfSignature(signature)));
  }

  is(type: Type, ...flags: (keyof Checker["flags"])[]): boolean {
    return flags.some((flag) => (type.flags & this.checker.flags[flag]) !== 0);
  }

  *#sideOf(type: Type): Asking<Side | "look-alike" | undefined> {
    if (!this.is(type, "Object", "Intersection")) return undefined;
    if (!this.#sides.has(type)) this.#sides.set(type, yield* this.#readSide(type));
    return this.#sides.get(type);
  }

  *#readSide(type: Type): Asking<Side | "look-alike" | undefined> {
    const { checker } = this;
    const members = new Map(
      (yield* ask(checker.getPropertiesOfType(type))).map((member) => [member.escapedName, member]),
    );
    for (const library of IN_ORDER) {
      const { tag, valueField, errorField } = library;
      const tagMember = members.get(tag?.name);
      if ((tag && !tagMember) || !library.members.every((name) => members.has(name))) continue;
      const literal =
        tagMember && (yield* ask(checker.typeToString(yield* ask(checker.getTypeOfSymbol(tagMember)))));
      if (tag && literal !== tag.success && literal !== tag.failure) continue;
      const isFailure = tag ? literal === tag.failure : members.has(errorField);
      const field = members.get(isFailure ? errorField : valueField);
      if (!field) return "look-alike";
      return { type, library, isFailure, members, data: yield* ask(checker.getTypeOfSymbol(field)) };
    }
    return undefined;
  }
}
