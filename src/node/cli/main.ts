import { UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { toFramewrightError } from "../api/error.ts";
import { exitOnSignals } from "../exit-hooks.ts";
import { packageManifest } from "../package-paths.ts";
import { build } from "./build.ts";
import { check } from "./check.ts";
import { commandHelp, overallHelp, parseCall } from "./command.ts";
import { dev } from "./dev.ts";
import { errorJson, printJson } from "./json.ts";
import { list } from "./list.ts";
import { newProject } from "./new.ts";
import { render } from "./render.ts";
import { serve } from "./serve.ts";
import { printProblem } from "./terminal.ts";
import { worker } from "./worker.ts";

/** Every call loads these, so each imports its heavy parts only once its flags are found right. */
export const COMMANDS = [newProject, dev, build, list, check, render, serve, worker];

function isHelp(word: string | undefined): boolean {
  return word === "--help" || word === "-h";
}

function print(text: string): 0 {
  console.log(text);
  return 0;
}

async function dispatch([name, ...args]: string[]): Promise<number | null> {
  if (name === undefined) throw new UsageError("Name a command.", `\n${overallHelp(COMMANDS)}`);
  if (name === "help" && args[0]) return dispatch([args[0], "--help"]);
  if (isHelp(name) || name === "help") return print(overallHelp(COMMANDS));
  if (name === "--version" || name === "-v") return print(packageManifest().version);
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) {
    throw new UsageError(
      `Unknown command ${quote(name)}.`,
      suggest(
        name,
        COMMANDS.map((other) => other.name),
      ),
    );
  }
  return args.some(isHelp) ? print(commandHelp(command)) : command.run(parseCall(command, args));
}

/** Runs the command line. Exit status: 0 done, 1 failed, 2 wrong call. */
export async function main(args: string[]): Promise<void> {
  exitOnSignals();
  try {
    process.exitCode = (await dispatch(args)) ?? undefined;
  } catch (error) {
    const failure = toFramewrightError(error);
    printProblem(failure.problem);
    if (args.includes("--json")) printJson({ ok: false, error: errorJson(failure) });
    process.exitCode = failure.code === "usage" ? 2 : 1;
  }
}
