#!/usr/bin/env node
import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { hidePasswordFromOthers, withoutPasswords } from '../redis/address.js';
import { isUserError, plainIfFull } from '../user-errors.js';
import { giveHeadStart } from './head-start.js';
import { buildProgram } from './program.js';
import { watchStandardStreams } from './standard-output.js';
import { printable } from './terminal.js';

watchStandardStreams();
hidePasswordFromOthers();
try {
  await buildProgram().hook('preAction', giveHeadStart).parseAsync();
} catch (thrown) {
  const error = plainIfFull(thrown);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (isUserError(error)) {
    console.error(`error: ${printable(withoutPasswords(error.message))}`);
    process.exitCode = 2;
  } else {
    console.error(printable(inspect(error)));
    process.exitCode = 1;
  }
}
