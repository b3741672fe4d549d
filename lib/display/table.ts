import { reject, rejectUnknown } from "./arguments.js";
import { DISPLAY, type Displayable, type MimeBundle } from "./bundle.js";
import { escapeHtml, formatNumber } from "./text.js";

/** How `showTable` sets a table. */
export interface TableOptions {
  readonly title?: string;
  /** The headings of rows that are arrays, or the fields to show of rows that are objects. */
  readonly columns?: readonly string[];
  /** Significant digits; 6 unless given. */
  readonly digits?: number;
}

const MOST_ROWS = 200;

/**
 * A table with a row for each object, and a column for each field. Rows may also be arrays, with `columns` as headings.
 *
 * @example showTable([{ window: "Hann", "sidelobe (dB)": -31.5 }, { window: "Hamming", "sidelobe (dB)": -42.7 }])
 * @example showTable([[1, 1], [2, 4]], { columns: ["n", "n²"], title: "Squares" })
 */
export function showTable(rows: readonly object[], options: TableOptions = {}): Displayable {
  rejectUnknown("showTable", "the options", options, ["title", "columns", "digits"]);
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== "object" || row === null)) {
    reject("showTable", 'give an array of rows, such as [{ method: "Kaiser", order: 37 }].');
  }
  const { title = "", digits = 6 } = options;
  const head = options.columns ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const values: unknown[][] = rows.slice(0, MOST_ROWS).map((row) => head.map((key, i) => row[isList(row) ? i : key]));
  const numeric = head.map((_, i) => values.some((row) => typeof row[i] === "number"));
  const body = values.map((row) => row.map((value) => cellText(value, digits)));
  if (rows.length > MOST_ROWS) body.push(head.map((_, i) => (i === 0 ? `… ${rows.length - MOST_ROWS} more rows` : "")));

  const widths = head.map((_, i) => Math.max(...[head, ...body].map((row) => row[i].length)));
  const line = (row: readonly string[]): string =>
    row.map((cell, i) => (numeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join("  ");
  const plain = [...(title ? [title] : []), ...[head, ...body].map((row) => line(row).trimEnd())].join("\n");

  const tr = (tag: string, row: readonly string[]): string => {
    const align = (i: number): string => (numeric[i] ? "right" : "left");
    return `<tr>${row.map((cell, i) => `<${tag} style="text-align:${align(i)}">${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  };
  const caption = title ? `<caption>${escapeHtml(title)}</caption>` : "";
  const html = `<table>${caption}<thead>${tr("th", head)}</thead><tbody>${body.map((row) => tr("td", row)).join("")}</tbody></table>`;
  const table = { [DISPLAY]: (): MimeBundle => ({ "text/html": html, "text/plain": plain }), toString: () => plain };
  return table;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function cellText(value: unknown, digits: number): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "number") return formatNumber(value, digits);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (isList(value)) return Array.from(value, (item) => cellText(item, digits)).join(", ");
  const { re, im } = value as { re?: unknown; im?: unknown };
  if (typeof re !== "number" || typeof im !== "number") return String(value);
  return `${formatNumber(re, digits)} ${im < 0 ? "-" : "+"} ${formatNumber(Math.abs(im), digits)}j`;
}
