import type { Command } from 'commander';
import { cutFlag, fittedFlag, readFlags } from './flags.js';

export function withClassifyFlags(command: Command): Command {
  command
    .addOption(cutFlag())
    .addOption(fittedFlag())
    .option('--encoder <folder>', 'where the encoder of a run with meaning is now, if it has moved')
    .option('--out <file>', 'where to write the CSV (default: standard output)');
  return withReadFlags(command);
}

export const withAddFlags = (command: Command): Command =>
  withReadFlags(command.option('--name <name>', "the new corpus's name")).addHelpText(
    'after',
    '\nWith no path, it prints the shares and proposals of a run that it made earlier.',
  );

function withReadFlags(command: Command): Command {
  command.optionsGroup("Reading (as the run's documents were read, or else guessed):");
  for (const flag of readFlags()) command.addOption(flag);
  return command;
}
