import { type Filter, filterFromJSON, sos, tf } from "../../filter/filter.js";
import { describe, refuse, requireChoice, requireOptions } from "../../numeric/validate.js";
import { type FileSource, textOf } from "./source.js";
import { type NumberTable, parseTable, READ_OPTIONS, type ReadOptions } from "./table.js";

/** How the numbers in a file make up a filter: FIR taps, b then a as two columns or two rows, or rows of sections. */
export type CoefficientLayout = "taps" | "columns" | "rows" | "sos";

/** The first line of an analog filter's CSV file. */
export const ANALOG_MARK = "# Analog filter: coefficients descend in s";
export const SECTION_HEADINGS: readonly string[] = ["b0", "b1", "b2", "a0", "a1", "a2"];

const COUNTER = /^(n|k|i|#|index|sample|tap|t|time|seconds)?\s*([([].*[)\]])?$/i;

/** Drops a column that only counts the rows, or tells their time. */
function withoutCounter({ names, columns }: NumberTable): NumberTable {
  const counter = columns.findIndex((values, i) => {
    const isLabelled =
      names[i] === "" ? i === 0 && names[1] !== "" && values.every(Number.isInteger) : COUNTER.test(names[i]);
    return (
      isLabelled &&
      columns.length > 1 &&
      values.length > 1 &&
      values.every((value, n) => n === 0 || value > values[n - 1])
    );
  });
  return { names: names.filter((_, i) => i !== counter), columns: columns.filter((_, i) => i !== counter) };
}

function rowsOf({ columns }: NumberTable): number[][] {
  const height = columns.reduce((most, column) => Math.max(most, column.length), 0);
  return Array.from({ length: height }, (_, n) =>
    columns.filter((column) => n < column.length).map((column) => column[n]),
  );
}

/** The numbers of a table that is one column, or one row without headings. */
function vectorOf({ names, columns }: NumberTable): number[] | undefined {
  if (columns.length === 1) return columns[0];
  return columns.every((column) => column.length === 1) && !names.some(Boolean) ? columns.flat() : undefined;
}

function shapeOf(table: NumberTable): string {
  const headed = table.names.some(Boolean) ? `, headed ${describe(table.names)}` : "";
  return `the file has ${rowsOf(table).length} row(s) of ${table.columns.length} column(s)${headed}`;
}

/**
 * Reads a signal from CSV or plain text, as `readTable` does: one column or one row, beside which a column of times
 * may stand. Of several columns, choose one by its heading or by its place, counted from 0.
 *
 * @example readSignal("0.5, 0.25, -1") // [0.5, 0.25, -1]
 * @example readSignal("left,right\n0.1,0.2\n0.3,0.4", { column: "right" }) // [0.2, 0.4]
 */
export function readSignal(source: FileSource, options: ReadOptions & { column?: string | number } = {}): number[] {
  requireOptions("readSignal", options, ["column", ...READ_OPTIONS]);
  const table = parseTable("readSignal", textOf("readSignal", source), options);
  const { column } = options;
  const advice = `Choose one with { column }: a heading, or a place from 0 to ${table.columns.length - 1}.`;
  if (column === undefined)
    return vectorOf(withoutCounter(table)) ?? refuse("readSignal", `${shapeOf(table)}. ${advice}`);
  const matches = table.columns.filter((_, i) =>
    typeof column === "string" ? table.names[i].toLowerCase() === column.trim().toLowerCase() : i === column,
  );
  if (matches.length === 1) return matches[0];
  return refuse(
    "readSignal",
    `there is ${matches.length > 1 ? "more than one" : "no"} column ${describe(column)}: ${shapeOf(table)}. ${advice}`,
  );
}

/** The columns with these headings, in this order, if the table has them and no others. */
function columnsHeaded({ names, columns }: NumberTable, headings: readonly RegExp[]): number[][] | undefined {
  const found = headings.map((heading) => columns[names.findIndex((name) => heading.test(name))]);
  return columns.length === headings.length && found.every(Boolean) ? found : undefined;
}

function detectLayout(table: NumberTable): CoefficientLayout {
  const rows = rowsOf(table);
  const couldBeSections = table.columns.length === 6 && rows.every((row) => row.length === 6 && row[3] === 1);
  const readings = [
    vectorOf(table) && "taps",
    couldBeSections && "sos",
    rows.length === 2 && table.columns.length > 1 && (!couldBeSections || rows[1][0] === 1) && "rows",
  ].filter(Boolean) as CoefficientLayout[];
  // Nothing but a heading can tell b from a, or either from a column of indices.
  if (readings.length === 1 && (readings[0] !== "rows" || (rows[1][0] === 1 && rows[0][0] !== 1 && rows[0].length > 2)))
    return readings[0];
  return refuse(
    "readFilter",
    `${shapeOf(table)}, which leaves open what the numbers are. Pass { layout }: "taps", "sos" for rows of six, or "columns" or "rows" for b and then a. Or head the columns b and a.`,
  );
}

/**
 * Reads a filter from a file: JSON from `exportFilter`, or CSV or plain text with FIR taps, with columns headed b and a,
 * or with rows of second-order sections. Text is read as by `readTable`.
 *
 * @example readFilter("b,a\n0.5,1\n0.5,-0.2").a // [1, -0.2]
 * @example readFilter("1 2 1\n1 0 0.5", { layout: "rows" }).b // [1, 2, 1]
 */
export function readFilter(
  source: FileSource,
  options: ReadOptions & { layout?: CoefficientLayout; analog?: boolean } = {},
): Filter {
  requireOptions("readFilter", options, ["layout", "analog", ...READ_OPTIONS]);
  const text = textOf("readFilter", source);
  if (text.trimStart().startsWith("{")) return filterFromJSON(text);
  const domain = { analog: options.analog ?? text.toLowerCase().includes(ANALOG_MARK.toLowerCase()) };
  const table = withoutCounter(parseTable("readFilter", text, options));
  const pair = columnsHeaded(table, [/^(b|num|numerator)$/i, /^(a|den|denominator)$/i]);
  const sections = columnsHeaded(
    table,
    SECTION_HEADINGS.map((name) => new RegExp(`^${name}$`, "i")),
  );
  const layout = requireChoice(
    "readFilter",
    "layout",
    options.layout ?? (pair ? "columns" : sections ? "sos" : detectLayout(table)),
    ["taps", "columns", "rows", "sos"],
  );
  if (layout === "sos") return sos(rowsOf({ ...table, columns: sections ?? table.columns }), domain);
  const taps = vectorOf({ ...table, names: [] });
  const parts =
    layout === "taps" ? (taps ? [taps, [1]] : []) : layout === "rows" ? rowsOf(table) : (pair ?? table.columns);
  if (parts.length !== 2)
    refuse(
      "readFilter",
      `${shapeOf(table)}, but "${layout}" needs ${layout === "taps" ? "one row or one column" : `two ${layout}`}. Choose another layout.`,
    );
  return tf(parts[0], parts[1], domain);
}
