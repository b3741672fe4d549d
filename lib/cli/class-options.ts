import { type Command, Option } from "commander";

export interface RosterFlags {
  roster?: string;
  key?: string;
}

export function addRosterOptions(command: Command, purpose: string): Command {
  return command
    .option("--roster <csv>", `the class list, ${purpose}`)
    .addOption(
      new Option("--key <secret>", "the course's key, for lessons with personal variants").env("PASSBAND_KEY"),
    );
}

export function addPublishOptions(command: Command): Command {
  return command
    .option("--overrides <csv>", "your own marks and comments (default: overrides.csv in the output folder)")
    .option("--title <name>", "the assignment's name in Canvas or Moodle (default: the lesson's title)");
}
