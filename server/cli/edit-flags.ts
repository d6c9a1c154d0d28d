import type { Command } from 'commander';
import { repeatable } from './flags.js';

/** Each edit's operands, and what it does. */
export const EDIT_USAGE = {
  rename: ['<topic> <name>', 'name a topic; "" gives it a label again'],
  split: ['<topic>', 'split a leaf in two'],
  merge: ['<topic>…', "make topics one leaf, with the first one's id"],
  move: ['<topic> <under>', 'put a topic under another'],
  group: ['<topic> <topic>…', 'put topics under a new branch, which --name names'],
  junk: ['<topic>', 'set a topic aside as junk'],
  assign: ['<topic> <id>…', 'move documents to a topic, to "outliers" or to "junk"'],
  adopt: ['', 'give every outlier its nearest topic'],
  create: ['[word]…', 'make a topic from seed words, --document, or both'],
  accept: ['[proposal]…', 'make topics of the proposals that "add" gave, or of all'],
  ban: ['<word>', 'keep a word out of the labels'],
  unban: ['<word>', 'let it back in'],
  undo: ['', 'take back the last edit'],
  redo: ['', 'make an undone edit again'],
  reset: ['', 'go back to the tree as fitted'],
} as const;

const lines = Object.entries(EDIT_USAGE).map(
  ([name, [operands, about]]) => `  ${`${name} ${operands}`.padEnd(25)}${about}`,
);

export const withEditFlags = (command: Command): Command =>
  command
    .option('--document <id>', 'for create: a document of the new topic; repeatable', repeatable)
    .option('--similar', 'for create: also take the documents that are like those')
    .option('--name <name>', "for create, group and accept: the new topic's name")
    .addHelpText('after', ['\nEdits:', ...lines].join('\n'));
