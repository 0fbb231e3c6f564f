#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT_NOT_DONE } from "./exit-status.ts";
import { createProgram } from "./program.ts";
import { printError, tolerateClosedPipes } from "./terminal.ts";

tolerateClosedPipes();

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already printed the help, the version or what was wrong.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_NOT_DONE;
  } else {
    printError(error instanceof Error ? error.message : String(error));
    process.exitCode = EXIT_NOT_DONE;
  }
}
