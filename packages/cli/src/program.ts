import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "./manifest.js";
import { asFailure, Status } from "./status.js";
import { complain } from "./terminal/output.js";

const MOST_JOBS = 64;
const EXIT_STATUS = "\nExit status: 0 clean, 1 errors found, 2 could not run.";
const SEARCH_STATUS = "\nExit status: 0 with matches, 1 with none, 2 could not run.";

/** Runs a command line, and returns its exit status. Each command loads only what it needs. */
export async function run(args: readonly string[]): Promise<number> {
  let status: number = Status.clean;
  try {
    await defineProgram((result) => (status = result)).parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? status : Status.failed;
    await complain(asFailure(error));
    return Status.failed;
  }
}

function defineProgram(finish: (status: number) => void): Command {
  const program = new Command("whitebeam")
    .description("Parse, check, search and highlight files with error-tolerant grammars.")
    .version(version)
    .addHelpText("afterAll", ({ command }) =>
      command.name() === "search" ? SEARCH_STATUS : EXIT_STATUS,
    )
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();

  const command = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .option("-l, --language <name|path>", "a language, or a module that exports one", collect)
      .option("-c, --config <path>", "the config file, in place of the nearest whitebeam.config.*")
      .option("--no-config", "read no config file");
  const fileCommand = (name: string, description: string) =>
    command(name, description)
      .option("--entry <name>", "the rule to start from")
      .option("--stdin-filename <path>", "the name of standard input, which tells its language")
      .addOption(choice("--color <when>", "when to use colour", ["auto", "always", "never"]));
  const printCommand = (name: string, description: string) =>
    fileCommand(name, description)
      .argument("<file>", "a file, or - for standard input")
      .action(async (path, options) => {
        const { print } = await import("./commands/print.js");
        finish(await print(path, { ...options, command: name }));
      });
  const exitZero = ["--exit-zero", "exit with 0 even if there are errors"] as const;
  const noTrivia = ["--no-trivia", "leave out whitespace and comments"] as const;

  const paths = ["<paths...>", "files, folders, or - for standard input"] as const;
  const jobs = ["-j, --jobs <count>", "how many threads to use"] as const;

  program
    .command("init")
    .description("start a project: a grammar, its tests and a VS Code extension")
    .argument("<name>", "the new folder, which also names the language")
    .option("--whitebeam <spec>", "where the project gets Whitebeam (default: a copy of this one)")
    .action(async (name, options) => {
      const { init } = await import("./commands/init.js");
      finish(await init(name, options));
    });

  fileCommand("check", "report syntax errors and what lint rules find")
    .argument(...paths)
    .addOption(format("text", "short", "json", "sarif"))
    .option("--fix", "make the fixes of lint rules, and save the files")
    .option("--syntax-fixes", "with --fix, also make the parser's guesses at broken text")
    .option("--no-lint", "run no lint rules")
    .addOption(new Option("-q, --quiet", "report only errors").conflicts("maxWarnings"))
    .option("--max-warnings <count>", "exit with 1 if there are more warnings", wholeNumber)
    .option(...jobs, threadCount, 1)
    .option(...exitZero)
    .action(async (paths, options) => {
      const { check } = await import("./commands/check.js");
      finish(await check(paths, options));
    });

  fileCommand("search", "find code by example, and rewrite it")
    .argument("<pattern>", "code in which $A stands for one node, and $$$A for any number")
    .argument(...paths)
    .addOption(format("text", "json"))
    .option("--context <code>", "the code to read the pattern in, with $PATTERN in its place")
    .option("--selector <selector>", "a kind or other selector that a match must fit")
    .option("-r, --rewrite <template>", "show a diff that puts this in each match's place")
    .option("--write", "with --rewrite, save the files")
    .option("--drop-comments", "with --rewrite, also where a comment would be lost")
    .option(...jobs, threadCount, 1)
    .action(async (pattern, paths, options) => {
      const { search } = await import("./commands/search.js");
      finish(await search(paths, { ...options, pattern }));
    });

  printCommand("parse", "print a file's syntax tree")
    .addOption(format("tree", "json", "svg"))
    .option("--explain", "also say which repairs were tried at each error, and why one won")
    .hook("preAction", (parse) => {
      const { explain, format } = parse.opts();
      if (explain && format === "svg")
        parse.error("error: --explain needs the format tree or json");
    })
    .option(...noTrivia)
    .option(...exitZero);

  printCommand("tokens", "print a file's tokens")
    .addOption(format("text", "json"))
    .option(...noTrivia)
    .option(...exitZero);

  printCommand("highlight", "print a file in colour")
    .option("--html", "print a <pre> element in place of ANSI colours")
    .option("--standalone", "print a whole HTML page with its style sheet");

  command("test", "try a grammar on slips and edits of its samples, and score its recovery")
    .argument("<paths...>", "sample files, or folders of them")
    .option("--entry <name>", "the rule to start from")
    .addOption(format("text", "json"))
    .option("--seed <number>", "decides the slips and edits", wholeNumber, 1)
    .option("--slips <count>", "how many slips to score", wholeNumber, 300)
    .option("--typos <count>", "how many typos to try fixes on (default: as --slips)", wholeNumber)
    .option("--statements <count>", "how many to type back (default: --slips / 30)", wholeNumber)
    .option("--edits <count>", "how many edits to compare with a fresh parse", wholeNumber, 300)
    .option("--worst <count>", "how many bad cases of each sort to show, up to 20", wholeNumber, 3)
    .option("--min-contained <percent>", "exit with 1 if fewer slips are contained", percentage)
    .option("--min-single <percent>", "exit with 1 if fewer slips give one diagnostic", percentage)
    .option("--min-on-line <percent>", "the same for errors on their slip's line", percentage)
    .option("--min-fix-offered <percent>", "the same for typos that get a fix", percentage)
    .option("--min-fix-right <percent>", "the same for fixes that are right", percentage)
    .option("--min-stable <percent>", "the same for keystrokes that are stable", percentage)
    .option("--timeout <ms>", "when one parse counts as endless", wholeNumber, 10_000)
    .option("--no-reindent", "let indentation decide whether a sample is valid")
    .action(async (paths, options) => {
      const { test } = await import("./commands/test.js");
      finish(await test(paths, options));
    });

  command("lsp", "run a language server")
    .option("--stdio", "talk over standard input and output, which is also the default")
    .option("--no-lint", "run no lint rules")
    // VS Code adds this, and the protocol's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async (options) => (await import("./commands/lsp.js")).lsp(options));

  program
    .command("playground")
    .description("try a grammar in the browser, with its tree and its repairs")
    .argument("[file]", "a text to start from")
    .option("-l, --language <name|path>", "a language, or a module that exports one")
    .option("--port <number>", "the port on 127.0.0.1 (default: a free one)", portNumber)
    .addOption(new Option("--build <folder>", "write a static site, and exit").conflicts("port"))
    .action(async (path, options) => {
      const { playground } = await import("./commands/playground.js");
      finish(await playground(path, options));
    });

  command("languages", "list the languages with their files, entries and rules").action(
    async (options) => {
      const { languages } = await import("./commands/languages.js");
      finish(await languages(options));
    },
  );
  return program;
}

/** An option whose default is the first of its values. */
function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).default(values[0]);
}

function format(...names: string[]): Option {
  return choice("-f, --format <format>", "the form of the output", names);
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function wholeNumber(value: string): number {
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Expected a whole number.");
}

function threadCount(value: string): number {
  if (/^[1-9]\d*$/.test(value) && Number(value) <= MOST_JOBS) return Number(value);
  throw new InvalidArgumentError(`Expected a number from 1 to ${MOST_JOBS}.`);
}

function portNumber(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) < 2 ** 16) return Number(value);
  throw new InvalidArgumentError("Expected a number up to 65535.");
}

function percentage(value: string): number {
  if (/^\d+(\.\d+)?%?$/.test(value) && parseFloat(value) <= 100) return parseFloat(value);
  throw new InvalidArgumentError("Expected a percentage from 0 to 100.");
}
