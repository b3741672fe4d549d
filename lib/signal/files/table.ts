import { describe, refuse, requireChoice, requireInteger, requireOptions } from "../../numeric/validate.js";
import { DELIMITERS, declaredDelimiter, type Row, splitRows } from "./delimited.js";
import { type FileSource, textOf } from "./source.js";

/** Settles what a file of numbers leaves open. All of it is detected unless given. */
export interface ReadOptions {
  /** What separates the cells. " " stands for any run of spaces and tabs. */
  delimiter?: "," | ";" | "\t" | "|" | " ";
  /** The decimal mark. */
  decimal?: "." | ",";
  /** How many lines at the top to ignore. */
  skipLines?: number;
}

/** Columns of numbers. A column that ends in empty cells is shorter than the others. */
export interface NumberTable {
  /** The heading of each column; "" where there is none. */
  names: string[];
  columns: number[][];
}

export const READ_OPTIONS: readonly string[] = ["delimiter", "decimal", "skipLines"];

const COMMENT = /^\s*"?(#|%|\/\/)(?![A-Z/0]+[!?]|N\/A)/; // but not a spreadsheet's #DIV/0! or #N/A
const BLANK = /^[\s,;|"]*$/;
const ONLY_NUMBERS = /^(?=.*\d)(?:[\s\d.,;|"+-]|(?<=[\d.])[ed])+$/i;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const DATE_OR_TIME = /\b\d{1,4}([-/.])\d\d?\1\d{2,4}(?!\d)|\b\d\d?:\d\d/;
/** A cell that was surely meant as a value, and so is no heading. */
const VALUE_LIKE = /^([^\p{L}\d]{0,3}\d\S*|[-+]?(nan|inf|infinity|n\/?a)|#\S+)$/iu;

interface Line {
  line: number;
  text: string;
}

function cellsOf(caller: string, { line, text }: Line, delimiter: string): Row {
  if (!text.includes('"')) {
    return {
      line,
      cells: delimiter === " " ? text.trim().split(/[ \t]+/) : text.split(delimiter).map((cell) => cell.trim()),
    };
  }
  const { rows, unclosed } = splitRows(delimiter === " " ? text.trim().replace(/[ \t]+/g, " ") : text, delimiter);
  if (unclosed && ONLY_NUMBERS.test(text))
    refuse(caller, `a quotation mark on line ${line} is never closed. Close it or remove it.`);
  return { line, cells: rows[0]?.cells ?? [] };
}

/** Lines such as 0,25 are one number or two. A heading, or a digit string that no number starts with, can tell. */
function commaSeparates(caller: string, body: readonly Line[], above: Line | undefined): boolean {
  const texts = body.map(({ text }) => text.trim());
  if (!texts.every((text) => /^[-+]?\d+(,\d+)?(e[-+]?\d+)?$/i.test(text))) return true;
  if (texts.some((text) => /^-0,|,0\d/.test(text))) return false;
  const headings = above ? cellsOf(caller, above, ",").cells : [];
  if (headings.length === 2 && !/,\s/.test(above?.text ?? "")) return true;
  const { line, text } = body.find((one) => one.text.includes(",")) as Line;
  return refuse(
    caller,
    `"${text.trim()}" on line ${line} may be one number with a decimal comma, or two numbers. Pass { decimal: "," } or { delimiter: "," }.`,
  );
}

function detectDelimiter(
  caller: string,
  body: readonly Line[],
  above: Line | undefined,
  decimal: string | undefined,
): string {
  const bare = body.map(({ text }) => (text.includes('"') ? text.replace(/"[^"]*"/g, "0") : text));
  const found = DELIMITERS.find((delimiter) =>
    bare.some((text) => (delimiter === "\t" && /[,;|]\s*\t|\t\s*[;|]/.test(text) ? false : text.includes(delimiter))),
  );
  const isSpaced = bare.some((text) => /[\d.] +[-+.\d]/.test(text));
  if (found === undefined || (isSpaced && (found === "\t" || found === ","))) return " ";
  if (found !== ",") return found;
  if (decimal === "," && !body.some(({ text }) => text.includes('"'))) return " ";
  return decimal === "." || commaSeparates(caller, body, above) ? "," : " ";
}

/** The decimal mark. One that is always followed by three digits might group thousands instead. */
function detectDecimal(caller: string, rows: readonly Row[], delimiter: string): string {
  const find = (test: (cell: string) => boolean): string | undefined => {
    const row = rows.find(({ cells }) => cells.some(test));
    return row && `"${row.cells.find(test)}" on line ${row.line}`;
  };
  const [comma, point] = [",", "."].map((mark) => find((cell) => cell.includes(mark)));
  if (comma && point)
    refuse(caller, `${comma} has a comma and ${point} has a point. Use one decimal mark, and no thousands separators.`);
  const mark = comma ? "," : ".";
  const isUnusual = comma ? delimiter !== ";" : point && delimiter === ";"; // semicolons go with decimal commas
  if (isUnusual && !find((cell) => cell.includes(mark) && !/^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell))) {
    refuse(
      caller,
      `in ${comma ?? point} the "${mark}" may be a decimal mark or may group thousands. Pass { decimal: "${mark}" }, or save the file without thousands separators.`,
    );
  }
  return mark;
}

function numberIn(caller: string, cell: string, line: number, decimal: string, isFirst = false): number {
  const plain = (decimal === "," ? cell.replace(".", "?").replace(",", ".") : cell).replace(/d/i, "e"); // Fortran writes 1D-3
  const value = NUMBER.test(plain) ? Number(plain) : Number.NaN;
  if (Number.isFinite(value)) return value;
  const cause = /\d[ij]\)?$/.test(cell) ? "is complex, and only real values are supported" : "is not a finite number";
  return refuse(
    caller,
    `${describe(cell.slice(0, 40))} on line ${line} ${cause}. Correct or remove it${isFirst ? `; if it is a title, pass { skipLines: ${line} }` : ""}.`,
  );
}

/** The headings in the line above the numbers, or nothing if that line is a title. */
function headingsIn(
  caller: string,
  above: Line,
  delimiter: string,
  width: number,
  slots: number,
): string[] | undefined {
  const isComment = COMMENT.test(above.text);
  const text = isComment ? above.text.replace(/^\s*(#+|%+|\/\/)/, "") : above.text;
  const { cells } = cellsOf(caller, { ...above, text }, delimiter);
  const filled = cells.filter(Boolean);
  const fits = cells.findLastIndex(Boolean) === width - 1;
  if (!isComment && cells.length === slots && cells.findLastIndex(Boolean) >= width) {
    refuse(
      caller,
      `the column headed ${describe(filled.at(-1))} on line ${above.line} is empty. Fill it or remove it.`,
    );
  }
  const values = isComment ? [] : filled.filter((cell) => VALUE_LIKE.test(cell));
  if (values.length > 0 && (fits || values.length === filled.length)) {
    // A first row of numbers with a slip in it must not pass for a header.
    numberIn(caller, filled.find((cell) => !NUMBER.test(cell.replace(",", "."))) ?? text, above.line, ".", true);
  }
  return fits ? cells : width === 1 && !isComment ? [text.trim()] : undefined;
}

function columnOf(caller: string, rows: readonly Row[], index: number, decimal: string): number[] {
  const used = rows.slice(0, rows.findLastIndex(({ cells }) => cells[index]) + 1);
  return used.map(({ cells, line }) =>
    cells[index]
      ? numberIn(caller, cells[index], line, decimal, line === rows[0].line)
      : refuse(
          caller,
          `column ${index + 1} has no value on line ${line}, but has some further down. Fill the gap or remove the row.`,
        ),
  );
}

/** Leaves out the columns of a headed table that hold only dates, times of day or notes. */
function withoutTextColumns(caller: string, lines: Line[]): Line[] {
  const last = lines.at(-1);
  if (!last || (ONLY_NUMBERS.test(last.text) && !DATE_OR_TIME.test(last.text))) return lines;
  const delimiter = DELIMITERS.find((candidate) => last.text.replace(/"[^"]*"/g, "").includes(candidate));
  if (!delimiter) return lines;
  const rows = lines.map((line) => cellsOf(caller, line, delimiter).cells);
  const start = rows.findIndex((cells) => cells.some((cell) => NUMBER.test(cell.replace(",", "."))));
  if (start < 1 || rows.slice(start - 1).some((cells) => cells.length !== rows[start].length)) return lines;
  const isText = (cell: string): boolean =>
    DATE_OR_TIME.test(cell) || (!VALUE_LIKE.test(cell) && !/^[-+(]?\.?\d/.test(cell));
  const body = rows.slice(start);
  const isKept = (_: string, column: number): boolean =>
    !body.some((cells) => cells[column]) || !body.every((cells) => isText(cells[column]));
  const kept = rows[start].map(isKept);
  const quoted = (cells: string[]): string =>
    cells
      .filter((_, column) => kept[column])
      .map((cell) => `"${cell.replaceAll('"', '""')}"`)
      .join(delimiter);
  return kept.every(Boolean) ? lines : lines.map((one, i) => (i < start - 1 ? one : { ...one, text: quoted(rows[i]) }));
}

/** The lines from the first row of numbers on, and the line above them. */
function splitLines(
  caller: string,
  text: string,
  skipLines: number,
): { body: Line[]; above?: Line; isIndexed: boolean } {
  // A lone list in brackets, as JSON, Python and MATLAB write it, is a row.
  const unbracketed = text.replace(/^\s*(?:\w+\s*=\s*)?\[([^[\]]*)\];?\s*$/, (_, list) => list.replace(/,\s*/g, ", "));
  const filled = unbracketed
    .replaceAll("−", "-")
    .split("\n")
    .map((content, i) => ({ line: i + 1, text: content }))
    .filter((one) => one.line > skipLines && !BLANK.test(one.text));
  const lines = withoutTextColumns(caller, filled);
  let start = lines.findIndex((one) => ONLY_NUMBERS.test(one.text));
  if (start < 0) {
    const last = lines.at(-1);
    refuse(
      caller,
      last
        ? `no line holds only numbers; line ${last.line} is ${describe(last.text.slice(0, 60))}. Keep only columns of real numbers, with any headings above them.`
        : "the file is empty. Save the numbers again.",
    );
  }
  // pandas numbers unnamed columns, and leaves the heading of its index blank.
  const isIndexed = /^[,;\t]0([,;\t]\d+)*$/.test(lines[start].text) && /^0[,;\t]/.test(lines[start + 1]?.text ?? "");
  if (isIndexed) start++;
  const second = lines.slice(start).find((one) => one.text.startsWith("# name: "));
  if (second) refuse(caller, `a second variable starts on line ${second.line}. Save one variable to a file.`);
  return { body: lines.slice(start).filter((one) => !COMMENT.test(one.text)), above: lines[start - 1], isIndexed };
}

/** `readTable` on text, on behalf of `caller`. */
export function parseTable(caller: string, text: string, options: ReadOptions): NumberTable {
  const declared = declaredDelimiter(text);
  const { body, above, isIndexed } = splitLines(
    caller,
    declared.rest,
    requireInteger(caller, "skipLines", options.skipLines ?? 0, 0, 1e9),
  );
  if (options.decimal !== undefined) requireChoice(caller, "decimal", options.decimal, [".", ","]);
  if (options.delimiter !== undefined) requireChoice(caller, "delimiter", options.delimiter, [...DELIMITERS, " "]);
  const delimiter = options.delimiter ?? declared.delimiter ?? detectDelimiter(caller, body, above, options.decimal);
  const rows = body.map((line) => cellsOf(caller, line, delimiter));
  const decimal = options.decimal ?? detectDecimal(caller, rows, delimiter);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const headings = above && !isIndexed ? headingsIn(caller, above, delimiter, width, rows[0].cells.length) : undefined;
  const columns = Array.from({ length: width }, (_, index) => index);
  const short = rows.find(({ cells }) => cells.length < width);
  if (short && (!headings || delimiter === " ")) {
    for (const { cells, line } of rows) for (const cell of cells.filter(Boolean)) numberIn(caller, cell, line, decimal);
    refuse(
      caller,
      `line ${short.line} has ${short.cells.length} number(s), but another has ${width}. Make the rows equally long.`,
    );
  }
  const filled = columns
    .map((index) => ({
      name: headings?.[index] ?? (isIndexed && index === 0 ? "index" : ""),
      values: columnOf(caller, rows, index, decimal),
    }))
    .filter(({ values }) => values.length > 0);
  return { names: filled.map(({ name }) => name), columns: filled.map(({ values }) => values) };
}

/**
 * Reads columns of numbers from CSV or plain text of up to 64 MB, given the file's name, bytes or text. The
 * encoding, the delimiter, a decimal comma, titles, comments and a header are detected, and under a header, columns
 * of dates or notes are left out. What could be read in two
 * ways is an error that names the option which settles it.
 *
 * @example readTable("t;x\n0;0,5\n1;0,25") // { "names": ["t", "x"], "columns": [[0, 1], [0.5, 0.25]] }
 */
export function readTable(source: FileSource, options: ReadOptions = {}): NumberTable {
  requireOptions("readTable", options, READ_OPTIONS);
  return parseTable("readTable", textOf("readTable", source), options);
}
