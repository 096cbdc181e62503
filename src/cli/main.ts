import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { PRESET_NAMES } from '../plugin/presets.js';
import { packageVersion } from '../project/installation.js';
import { causeOf, UserError } from '../project/user-error.js';
import { EXIT } from './exit-codes.js';
import type { LintFlags } from './lint.js';
import { complain, guardStreams } from './streams.js';

const FORMATS: readonly LintFlags['format'][] = ['stylish', 'json', 'sarif', 'github', 'gitlab'];

const EPILOGUE = `
Settings live under the "hashset" key of package.json: preset, rules, ignores and importFrom.
The exit code is 0 for no error, 1 for errors or too many warnings, and 2 if the run itself failed.`;

/** Runs the command and returns its exit code. Each action loads its own modules, so that --help needs no TypeScript. */
export async function main(argv: readonly string[]): Promise<number> {
  guardStreams();
  let exitCode: number = EXIT.clean;

  const program = new Command('hashset-lint')
    .description('Finds and fixes the bugs that come from Set and Map comparing objects by reference.')
    .version(packageVersion, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) => {
        complain(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        );
      },
    });

  program
    .argument('[paths...]', 'files, folders or globs (default: the current folder)')
    .option('--fix', 'apply the fixes that are safe')
    .option('--fix-suggestions', 'apply those, and the first suggestion of each other report')
    .option('--staged', 'lint what is staged in git, not the working tree')
    .addOption(
      new Option('--since <ref>', 'lint what has changed since a git ref, and what that can affect').conflicts(
        'staged',
      ),
    )
    .addOption(new Option('--preset <name>', 'which rules to run (default: recommended)').choices(PRESET_NAMES))
    .option('--rule <entry>', 'set a rule, as in "no-linear-lookup: off"', (entry, all?: string[]) => [
      ...(all ?? []),
      entry,
    ])
    .addOption(new Option('-f, --format <name>', 'how to print the reports').choices(FORMATS).default('stylish'))
    .option('--quiet', 'report errors only')
    .option('--max-warnings <number>', 'fail if there are more warnings than this', parseLimit)
    .option('--report-unused-disable-directives', 'report comments that disable one of these rules for nothing')
    .addOption(
      new Option('--suppress-all', 'enter all errors in eslint-suppressions.json').conflicts([
        'pruneSuppressions',
        'staged',
      ]),
    )
    .addOption(new Option('--prune-suppressions', 'take errors that are gone out of that file').conflicts('staged'))
    .option('--stats', 'print what was analysed and skipped, and how often the analysis gave up')
    .option('--explain <rule>', "print a rule's page")
    .action(async (paths: string[], flags: LintFlags & { explain?: string }) => {
      if (flags.explain !== undefined) process.stdout.write((await import('./explain.js')).explain(flags.explain));
      else exitCode = (await import('./lint.js')).lint(process.cwd(), paths, flags);
    });

  program
    .command('init')
    .description('set this project up: the library, an ESLint config and a git hook')
    .argument('[folder]', 'the package to set up (default: the one around the current folder)')
    .option('--dry-run', 'say what would be done, and do nothing')
    .option('--hook', 'add the pre-commit hook without asking')
    .option('--no-hook', 'add no hook')
    .option('--vendor', 'copy the library among the sources (default: if the package can be published)')
    .option('--no-vendor', 'make the library a dependency')
    .action(async (folder: string | undefined, flags: { dryRun?: boolean; hook?: boolean; vendor?: boolean }) => {
      exitCode = await (await import('./init.js')).init({ cwd: process.cwd(), folder, ...flags });
    });

  program
    .command('lsp')
    .description('start the language server')
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => {
      (await import('../server/server.js')).startServer();
    });

  try {
    await program.parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.failed;
    complain(error instanceof UserError ? error.message : `Internal error: ${causeOf(error)}`);
    return EXIT.failed;
  }
}

/** As in ESLint, -1 means no limit. */
function parseLimit(value: string): number {
  if (!/^(?:\d+|-1)$/.test(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value === '-1' ? Infinity : Number(value);
}
