#!/usr/bin/env node
import { Command } from "commander";

const program = new Command("passband").description("A course in digital filter design that runs.");

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Error) || error.name !== "UserError") throw error;
  console.error(`passband: ${error.message}`);
  process.exitCode = 1;
}
