import { type Command, InvalidArgumentError } from "commander";

/** Adds a command to `parent`. Its help ends with the examples, each a whole command line. */
export function addCommand(parent: Command, name: string, summary: string, examples: readonly string[]): Command {
  const heading = examples.length === 1 ? "Example" : "Examples";
  return parent
    .command(name)
    .description(summary)
    .addHelpText("after", `\n${heading}:\n${examples.map((line) => `  ${line}`).join("\n")}`);
}

/** A parser for an option that takes a whole number from `least` to `most`. */
export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text: string): number => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    const limits = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`Give a whole number ${limits}.`);
  };
}
