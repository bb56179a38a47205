type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `type(value).is<T>()` compiles only if the value's type is exactly `T`. */
export declare function type<Actual>(value: Actual): {
  is<Expected>(
    ...wrong: Same<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]
  ): void;
};

/** A value of the type `T`. */
export declare function a<T>(): T;

export type Any = ReturnType<typeof JSON.parse>;
