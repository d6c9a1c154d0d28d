import { expect, test } from 'vitest';
import { withControls, withoutCures } from '../../../client/parts/cures.js';
import { addWarning, cure, flag } from '../../../pipeline/core/cure.js';
import { InputError } from '../../../pipeline/core/errors.js';

test.each([
  [cure`Use ${flag('header', 12)}.`, 'Use --header 12.', 'Use “Column names: Row 12”.'],
  [cure`Use ${flag('header', 0)}.`, 'Use --header 0.', 'Use “Column names: No header”.'],
  [cure`${flag('date-order', 'month')} helps.`, '--date-order month helps.', '“Month first” helps.'],
  [cure`Give ${flag('k', 4)}.`, 'Give -k 4.', 'Give “Number of topics: 4”.'],
  [cure`For ${'--id'}, use ${flag('sheet')}.`, 'For --id, use --sheet.', 'For --id, use “Sheet”.'],
  [cure`Raise ${flag('memory')}.`, 'Raise --memory.', 'Raise --memory. (--memory is a flag of the topictree command.)'],
  [
    cure`Give ${flag('set', 'a=1')}, ${flag('set', 'b=1')} or ${flag('url')}.`,
    'Give --set a=1, --set b=1 or --url.',
    'Give --set a=1, --set b=1 or --url. (--set and --url are flags of the topictree command.)',
  ],
])('the command prints flags, and the page names controls: %#', (advice, printed, shown) => {
  const error = new InputError('a --text b.csv is odd.', advice);
  expect(error.message).toBe(`a --text b.csv is odd. ${printed}`);
  expect(withControls(error.message, error.cure)).toBe(`a --text b.csv is odd. ${shown}`);
});

test('an error may be all cure, and still takes the options of any error', () => {
  const error = new InputError(cure`${flag('separator')} takes one character.`);
  expect(withControls(error.message, error.cure)).toBe('“Separator” takes one character.');
  expect(new InputError('Odd.', { cause: 7 })).toMatchObject({ message: 'Odd.', cause: 7 });
});

test('a cure that comes too late is left out, and a warning with no data is shown whole', () => {
  const warned = { warnings: ['An older run. Give --label.'] };
  addWarning(warned, 'Only one sheet was read. It is No. --id.', cure`To read "Q. 2", use ${flag('sheet')}.`);
  expect(withoutCures(warned)).toEqual(['An older run. Give --label.', 'Only one sheet was read. It is No. --id.']);
});
