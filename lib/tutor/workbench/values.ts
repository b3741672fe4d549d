// Looking at the results of answers: their kinds, and how far two of them are apart.
import { formatNumber } from "../../display/text.js";
import { Filter, isFir, responseOf, tf } from "../../filter/filter.js";
import { rootSpan } from "../../filter/frequencies.js";
import { linspace, logspace } from "../../numeric/arrays.js";
import type { ComplexLike } from "../../numeric/complex.js";
import { isList } from "../../numeric/validate.js";
import type { Contrast, Kind } from "./orders.js";

type Fields = Record<string, unknown>;

/** The distance between results of different shapes. */
export const UNLIKE = 10;
/** Results that are closer than this are the same. */
export const SAME = 1e-6;
/** Below this size, a value is taken for rounding error. */
const FLOOR = 1e-7;
const LONGEST_CONTRAST = 8192;

export function kindOf(value: unknown): Kind {
  if (value === undefined || value === null) return "nothing";
  const type = typeof value;
  if (type === "number" || type === "string" || type === "boolean" || type === "function") return type;
  if (isList(value)) return value.length === 0 || typeof value[0] === "number" ? "samples" : "list";
  if (value instanceof Filter) return "filter";
  return typeof (value as Fields).re === "number" && typeof (value as Fields).im === "number" ? "complex" : "object";
}

function isPlain(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Arrays and plain objects are copied, so that one run cannot change what the next is given. */
export function copyOf<T>(value: T, depth = 0): T {
  if (typeof value !== "object" || depth > 6) return value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Float64Array).slice() as T;
  if (Array.isArray(value))
    return (value.every(Number.isFinite) ? value.slice() : value.map((item) => copyOf(item, depth + 1))) as T;
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyOf(field, depth + 1)])) as T;
}

/** About how many numbers it takes to copy or to compare a value. A filter is compared by its response. */
export function weightOf(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null || depth > 4) return 1;
  if (value instanceof Filter) return 3000 + 30 * value.order;
  const items = isList(value) ? value : Object.values(value);
  if (items.length > 12) return items.length * weightOf(items[0], depth + 1);
  return Array.from<unknown>(items).reduce<number>((total, item) => total + weightOf(item, depth + 1), 8);
}

/** Whether a value is data. What a function or an instance will do later cannot be compared now. */
export function isData(value: unknown, depth = 0): boolean {
  const kind = kindOf(value);
  if (kind === "list") return depth < 6 && (value as unknown[]).every((item) => isData(item, depth + 1));
  if (kind === "object") return depth < 6 && isPlain(value) && Object.values(value).every((f) => isData(f, depth + 1));
  return kind !== "function" && (kind !== "nothing" || depth > 0);
}

function frequenciesFor(filter: Filter, count: number): number[] {
  if (!filter.analog) return linspace(0.003, 0.997, count);
  const [low, high] = rootSpan(filter).map(Math.log10);
  return logspace(low - 0.5, high + 0.5, count);
}

function asFilter(value: unknown): Filter | undefined {
  if (value instanceof Filter) return value;
  const { b = value, a = [1] } = isPlain(value) ? value : {};
  try {
    return kindOf(b) === "samples" ? tf(b as number[], a as number[]) : undefined;
  } catch {
    return undefined;
  }
}

function responseAt(filter: Filter, frequencies: readonly number[]): number[] {
  const response = responseOf(filter);
  return frequencies.flatMap((f) => {
    const { re, im } = response(f);
    return [re, im];
  });
}

function samplesApart(yours: ArrayLike<number>, wanted: ArrayLike<number>): number {
  if (yours.length !== wanted.length) return UNLIKE;
  let [gap, size] = [0, FLOOR];
  for (let i = 0; i < wanted.length; i++) {
    if (Number.isFinite(wanted[i])) size = Math.max(size, Math.abs(wanted[i]));
    if (!Object.is(yours[i], wanted[i])) gap = Math.max(gap, Math.abs(yours[i] - wanted[i]));
  }
  return Number.isNaN(gap) ? UNLIKE : Math.min(gap / size, UNLIKE);
}

const partsOf = (value: unknown): number[] =>
  typeof value === "number" ? [value, 0] : [(value as ComplexLike)?.re, (value as ComplexLike)?.im];

/** Roots may come in any order. */
function rootsApart(yours: readonly unknown[], wanted: readonly unknown[]): number {
  const left = yours.map(partsOf);
  const matched = wanted.map(partsOf).flatMap(([re, im]) => {
    const gaps = left.map(([x, y]) => Math.hypot(x - re, y - im));
    return left.splice(Math.max(gaps.indexOf(Math.min(...gaps)), 0), 1)[0];
  });
  return samplesApart(matched, wanted.flatMap(partsOf));
}

/** The largest difference as a share of the wanted size, from 0 to UNLIKE. Fields that are not wanted are ignored. */
export function distanceOf(yours: unknown, wanted: unknown): number {
  const [kind, found] = [kindOf(wanted), kindOf(yours)];
  if (kind === "filter" || found === "filter") {
    const [mine, right] = [asFilter(yours), asFilter(wanted)];
    if (!mine || !right || mine.analog !== right.analog) return UNLIKE;
    const frequencies = frequenciesFor(right, 23);
    return samplesApart(responseAt(mine, frequencies), responseAt(right, frequencies));
  }
  if (kind === "number" || kind === "complex") return samplesApart(partsOf(yours), partsOf(wanted));
  if (kind === "samples" || kind === "list") {
    if (!isList(yours) || yours.length !== (wanted as unknown[]).length) return UNLIKE;
    if (kind === "samples" && found === "samples") return samplesApart(yours as number[], wanted as number[]);
    const [mine, right] = [Array.from<unknown>(yours), Array.from(wanted as unknown[])];
    if (right.every((item) => ["number", "complex"].includes(kindOf(item)))) {
      return right.length <= 64 ? rootsApart(mine, right) : samplesApart(mine.flatMap(partsOf), right.flatMap(partsOf));
    }
    return right.reduce<number>((most, item, i) => Math.max(most, distanceOf(mine[i], item)), 0);
  }
  if (kind !== "object") return yours === wanted ? 0 : UNLIKE;
  if (typeof yours !== "object" || yours === null) return UNLIKE;
  const fields = Object.entries(wanted as Fields);
  return fields.reduce((most, [key, field]) => Math.max(most, distanceOf((yours as Fields)[key], field)), 0);
}

/** One number that equal values share, and others almost never do. */
export function totalOf(value: unknown, depth = 0): number {
  const kind = kindOf(value);
  if (kind === "number" || kind === "boolean") return Number(value);
  if (kind === "string") return (value as string).length;
  if (kind === "filter") return totalOf(responseAt(value as Filter, [0.013, 0.37, 0.81]));
  if (kind === "function" || kind === "nothing" || depth > 4) return 0;
  const items = kind === "complex" ? partsOf(value) : isList(value) ? value : Object.values(value as Fields);
  let total = 0;
  for (let i = 0; i < items.length; i++) total += totalOf(items[i], depth + 1) * (1 + ((i * 0.618034) % 1));
  return total;
}

/** The first part in which two results differ, as two lists of numbers. */
export function contrastOf(yours: unknown, wanted: unknown): Contrast | undefined {
  const [kind, found] = [kindOf(wanted), kindOf(yours)];
  if (kind === "filter" || found === "filter") {
    const [mine, right] = [asFilter(yours), asFilter(wanted)];
    if (!mine || !right || mine.analog || right.analog) return undefined;
    if (isFir(mine) && isFir(right))
      return mine.order < LONGEST_CONTRAST ? { of: "taps", yours: mine.b, wanted: right.b } : undefined;
    const gains = (filter: Filter): number[] =>
      frequenciesFor(right, 257).map((f) => Math.hypot(...responseAt(filter, [f])));
    return { of: "gains", yours: gains(mine), wanted: gains(right) };
  }
  if (kind === "number" && found === "number")
    return { of: "values", yours: [yours as number], wanted: [wanted as number] };
  if (kind === "samples" && found === "samples") {
    const [mine, right] = [yours, wanted].map((list) => Array.from(list as number[]));
    return Math.max(mine.length, right.length) <= LONGEST_CONTRAST
      ? { of: "values", yours: mine, wanted: right }
      : undefined;
  }
  if (kind !== found || (kind !== "list" && kind !== "object")) return undefined;
  const [mine, right] = [yours as Fields, wanted as Fields];
  const key = Object.keys(right).find((name) => distanceOf(mine[name], right[name]) > 1e-6);
  return key === undefined ? undefined : contrastOf(mine[key], right[key]);
}

/** A value as a learner would type it, or in words if it is long. */
export function sketchOf(value: unknown, depth = 0): string {
  const kind = kindOf(value);
  if (kind === "number") return Number.isInteger(value) ? String(value) : formatNumber(value as number, 6);
  if (kind === "string") return JSON.stringify((value as string).slice(0, 30));
  if (kind === "function") return "a function";
  if (kind === "filter")
    return `${(value as Filter).analog ? "an analog" : "a"} filter of order ${(value as Filter).order}`;
  if (kind === "complex")
    return `complex(${partsOf(value)
      .map((part) => sketchOf(part))
      .join(", ")})`;
  if (kind === "samples" || kind === "list") {
    const { length } = value as unknown[];
    if (length > 8 || depth > 1) return `${length} ${kind === "samples" ? "numbers" : "items"}`;
    return `[${Array.from(value as unknown[], (item) => sketchOf(item, depth + 1)).join(", ")}]`;
  }
  if (kind !== "object") return String(value);
  const fields = Object.entries(value as Fields).slice(0, 8);
  return depth > 1
    ? "{ … }"
    : `{ ${fields.map(([key, field]) => `${key}: ${sketchOf(field, depth + 1)}`).join(", ")} }`;
}
