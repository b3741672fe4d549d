import { DISPLAY, type Displayable } from "../display/bundle.js";
import { showTable } from "../display/table.js";
import { describe, isList, refuse, requireFinite, requireSamples, type Samples } from "../numeric/validate.js";
import { cite } from "./sources.js";

/** The numbers that a worked example arrives at, by name. */
export type ExampleFigures = Readonly<Record<string, number | Samples>>;

export const FIGURES_TYPE = "application/vnd.passband.figures+json";

function readFigures(name: string, figures: ExampleFigures): Record<string, number | number[]> {
  if (typeof figures !== "object" || figures === null || isList(figures)) {
    refuse("reproduce", `${name} must name its figures, as in { order: 6 }, but is ${describe(figures)}.`);
  }
  const read = (where: string, value: unknown): number | number[] =>
    isList(value) ? Array.from(requireSamples("reproduce", where, value, 0)) : requireFinite("reproduce", where, value);
  return Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, read(`${name}.${key}`, value)]));
}

/** "attenuationDb" becomes "attenuation (dB)". */
function inWords(name: string): string {
  const words = name.replace(/([a-z])([A-Z\d])/g, "$1 $2").replace(/(\d)([A-Z])/g, "$1 $2");
  return words
    .replace(/ Db$/, " (dB)")
    .replace(/ Hz$/, " (Hz)")
    .replace(/ [A-Z][a-z]/g, (start) => start.toLowerCase());
}

/** Rounding error in a list would otherwise show as a long number where the source has a plain 0. */
function tidy(value: number | number[]): number | number[] {
  if (!Array.isArray(value)) return value;
  const floor = 1e-14 * Math.max(...value.map(Math.abs));
  return value.map((item) => (Math.abs(item) < floor ? 0 : item));
}

/**
 * Shows what a worked example computed, beside what its source printed.
 *
 * @example reproduce("isen-3.17", { completeIntegral: ellipke(0.25).k }, { completeIntegral: 1.6858 })
 */
export function reproduce(id: string, computed: ExampleFigures, printed: ExampleFigures = {}): Displayable {
  if (typeof id !== "string") refuse("reproduce", `id must be text such as "isen-2.26", but is ${describe(id)}.`);
  const figures = readFigures("computed", computed);
  const source = readFigures("printed", printed);
  for (const name of Object.keys(source)) {
    if (!Object.hasOwn(figures, name)) refuse("reproduce", `printed has "${name}", but computed has no such figure.`);
  }
  const columns = ["Figure", "Computed here", ...(Object.keys(source).length > 0 ? ["In the source"] : [])];
  const rows = Object.entries(figures).map(([name, value]) => [inWords(name), [tidy(value)], [source[name]]]);
  const table = showTable(rows, { title: cite(id), columns });
  return { [DISPLAY]: () => ({ ...table[DISPLAY](), [FIGURES_TYPE]: { id, figures } }) };
}
