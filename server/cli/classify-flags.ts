import type { Command } from 'commander';
import { cutFlag, fittedFlag, readFlags } from './flags.js';

export function withClassifyFlags(command: Command): Command {
  command
    .addOption(cutFlag())
    .addOption(fittedFlag())
    .option('--encoder <folder>', 'where the encoder of a run with meaning is now, if it has moved')
    .option('--out <file>', 'where to write the CSV (default: standard output)')
    .optionsGroup("Reading (as the run's documents were read, or else guessed):");
  for (const flag of readFlags()) command.addOption(flag);
  return command;
}
