import { forbiddenError } from "../check/errors.js";

/** A copy of the library in which the forbidden functions refuse to run, for as long as `applies()` says so. */
export function forbidding<T extends object>(library: T, names: readonly string[], applies = (): boolean => true): T {
  const copy = { ...library } as Record<string, unknown>;
  for (const name of names) {
    const original = copy[name] as (...values: unknown[]) => unknown;
    copy[name] = (...values: unknown[]): unknown => {
      if (applies()) throw forbiddenError(name);
      return original(...values);
    };
  }
  return copy as T;
}
