// Tests of values that come from a link. Each also tells the compiler the value's type.

export type Test<Value> = (value: unknown) => value is Value;

export const isText: Test<string> = (value) => typeof value === "string";
export const isFlag: Test<boolean> = (value) => typeof value === "boolean";

export const isObject: Test<Record<string, unknown>> = (value): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isWhole =
  (least = 0, most = Number.MAX_SAFE_INTEGER): Test<number> =>
  (value): value is number =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;

export const isOneOf =
  <const Value>(...choices: readonly Value[]): Test<Value> =>
  (value): value is Value =>
    choices.includes(value as Value);

export const isNullOr =
  <Value>(test: Test<Value>): Test<Value | null> =>
  (value): value is Value | null =>
    value === null || test(value);

export const isOptional =
  <Value>(test: Test<Value>): Test<Value | undefined> =>
  (value): value is Value | undefined =>
    value === undefined || test(value);

export const isListOf =
  <Value>(test: Test<Value>, most = Infinity): Test<Value[]> =>
  (value): value is Value[] =>
    Array.isArray(value) && value.length <= most && value.every((item) => test(item));

export type Tests<Value> = { [Key in keyof Value]-?: Test<Value[Key]> };

/** An object whose fields pass these tests. */
export const isRecordOf =
  <Value>(tests: Tests<Value>): Test<Value> =>
  (value): value is Value =>
    isObject(value) && Object.entries<Test<unknown>>(tests).every(([key, test]) => test(value[key]));
