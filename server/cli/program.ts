import { Command, Option, type OutputConfiguration } from 'commander';
import { readFileSync } from 'node:fs';
import { builtFile } from '../../pipeline/core/built-file.js';
import { withoutPasswords } from '../redis/address.js';
import { withNameFlags } from './chat-flags.js';
import { withAddFlags, withClassifyFlags } from './classify-flags.js';
import { withCompareFlags } from './compare-flags.js';
import { withEditFlags } from './edit-flags.js';
import { withExportFlags, withFilterFlags } from './export-flags.js';
import {
  cutFlag,
  fittedFlag,
  megabytes,
  memoryFlag,
  redisFlag,
  withCommonFlags,
  withFitFlags,
  withInputFlags,
  withConfigFlags,
  withMeaningFlags,
  withServeFlags,
  withTermFlags,
} from './flags.js';
import { withInsightFlags } from './insight-flags.js';
import { checkNodeVersion } from './node-version.js';
import { printable } from './terminal.js';

const DISTRIBUTED_COMMANDS = ['open', 'serve', 'ingest', 'run', 'refit', 'compare'];
const STREAMING_COMMANDS = ['open', 'serve', 'ingest', 'run', 'refit', 'add'];

const EXAMPLES = `
Examples:
  topictree answers.xlsx                       browse and correct its topics
  topictree export answers --out topics.xlsx   your rows, each with its topic
  topictree compare news.csv --label section   a table of methods
  topictree serve                              the start page, which has a sample`;

/** A mistake of usage in one line, with where to look if it names no cure. */
const mistakesOf = (command: string): OutputConfiguration => ({
  outputError(message, write) {
    const line = printable(withoutPasswords(message)).trim().replaceAll('\n', ' ');
    const hasCure = /is invalid\.|Did you mean/.test(line);
    write(hasCure ? `${line}\n` : `${line.replace(/\.$/, '')}. See "${command} --help".\n`);
  },
});

type Handler = (operands: string[], flags: never) => void | Promise<void>;

/** A command's code is loaded only when it runs, so that help and mistakes are answered at once. */
const loading = (load: () => Promise<{ default: Handler }>) =>
  async function (this: Command) {
    checkNodeVersion();
    await (await load()).default(this.args, this.optsWithGlobals<never>());
  };

export function buildProgram(): Command {
  const { version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')) as { version: string };
  const program = withCommonFlags(new Command('topictree'))
    .usage('<path>… | <command> [options]')
    .description(
      'Turn a pile of documents into a tree of topics.\n"topictree <path>" reads them, grows the tree and opens it in your browser.',
    )
    .version(version)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput(mistakesOf('topictree'))
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  const command = (syntax: string, description: string) => program.command(syntax).description(description);

  withServeFlags(withFitFlags(program.command('open [path...]', { isDefault: true })))
    .description('read, grow the tree and open the browser (the default)')
    .hook('preAction', ({ args }) => void (args.length === 0 && program.help({ error: true })))
    .action(loading(() => import('./commands/open.js')));
  withServeFlags(command('serve', 'browse the workspace')).action(loading(() => import('./commands/serve.js')));
  withInputFlags(command('ingest <path...>', 'read documents into a corpus')).action(
    loading(() => import('./commands/ingest.js')),
  );
  withFitFlags(command('run <path|corpus...>', 'fit topics and print them')).action(
    loading(() => import('./commands/run.js')),
  );
  command('show <run>', "print a run's tree")
    .addOption(cutFlag())
    .addOption(fittedFlag())
    .addOption(
      new Option('--view <view>', 'the levels that the page shows (default), or every split').choices([
        'levels',
        'splits',
      ]),
    )
    .action(loading(() => import('./commands/show.js')));
  withEditFlags(command('edit <run> <edit> [operand...]', 'correct a run, or undo a correction')).action(
    loading(() => import('./commands/edit.js')),
  );
  withNameFlags(command('name <run>', "ask a chat model to name and describe a run's topics")).action(
    loading(() => import('./commands/name.js')),
  );
  const refit = withConfigFlags(
    command('refit <run>', 'fit again with changes, keeping typed names, junk and seeded topics'),
  );
  withTermFlags(withMeaningFlags(refit).option('--no-meaning', 'go back to words alone')).action(
    loading(() => import('./commands/refit.js')),
  );
  withFilterFlags(
    withInsightFlags(
      command('insights <run>', 'what is big, what is growing, who says it, and how it scores').addOption(cutFlag()),
    ),
  ).action(loading(() => import('./commands/insights.js')));
  withInsightFlags(
    withExportFlags(command('export <run>', "write a run's documents, topics, picture, report or model")),
  ).action(loading(() => import('./commands/export.js')));
  withClassifyFlags(command('classify <run|model> <path...>', "put new documents into a run's topics")).action(
    loading(() => import('./commands/classify.js')),
  );
  withAddFlags(command('add <run> [path...]', 'add documents to a run, as a new run, and propose new topics')).action(
    loading(() => import('./commands/add.js')),
  );
  withCompareFlags(command('compare <path|corpus...>', 'compare methods and numbers of topics')).action(
    loading(() => import('./commands/compare.js')),
  );
  command('methods [name]', 'list the methods and their options, or describe one in full').action(
    loading(() => import('./commands/methods.js')),
  );
  command('list', 'list the corpora, their runs, and interrupted jobs').action(
    loading(() => import('./commands/list.js')),
  );
  command('remove <corpus|run>', "remove a run, a comparison, a job's notice, or a corpus with its runs").action(
    loading(() => import('./commands/remove.js')),
  );
  command('worker', 'do the jobs that commands with --redis send, on any machine')
    .addOption(redisFlag('such as redis://:password@host:6379, or rediss:// for TLS').makeOptionMandatory())
    .option('--cache <megabytes>', 'memory for the parts of matrices that it has fetched (default: 1024)', megabytes)
    .action(loading(() => import('./commands/worker.js')));
  for (const each of program.commands) if (STREAMING_COMMANDS.includes(each.name())) each.addOption(memoryFlag());
  for (const each of program.commands) if (DISTRIBUTED_COMMANDS.includes(each.name())) each.addOption(redisFlag());
  for (const each of program.commands) each.configureOutput(mistakesOf(`topictree ${each.name()}`));
  return program;
}
