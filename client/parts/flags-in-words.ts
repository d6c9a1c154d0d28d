// Messages are written once, and give their cures as the command's flags.

const CONTROLS: Record<string, string> = {
  '--text': 'Analyse',
  '--id': 'Id',
  '--label': 'Known class',
  '--date': 'Date',
  '--date-order day': 'Day first',
  '--date-order month': 'Month first',
  '--encoding': 'Encoding',
  '--separator': 'Separator',
  '--sheet': 'Sheet',
  '--header': 'Column names',
  '--header 0': 'Column names: No header',
  '--header-rows': 'Heading rows',
  '--each-answer': 'Every answer to every question',
  '--drop-duplicates': 'Drop duplicate records',
  '--passages': 'Cut long documents into passages',
  '--meaning': 'Group by meaning too',
  '--stop-words': 'Words to leave out',
  '--keep-words': 'Words to keep',
  '--keep-non-answers': 'Keep non-answers',
};
/** What stands in quotes is the user's own text, and is matched only to be passed over. */
const FLAG = /"[^"]*"|(?<=^|\s)(?:Repeat |Add a )?(--date-order \w+|--header \d+|--[a-z][a-z-]*)/g;
const SENTENCE = /(?:"[^"]*"|[^])+?(?:\.(?= |$)|$)/g;

/** For a page that has the controls: each flag as the name of its control. */
export const withControls = (message: string): string =>
  message.replace(FLAG, (match, flag: string = '') => {
    const row = /^--header (\d+)/.exec(flag)?.[1];
    const control = CONTROLS[flag] ?? (row && `Column names: Row ${row}`);
    return control ? `${match === flag ? '' : 'Tick '}“${control}”` : match;
  });

/** For a page where it is too late to change anything: what happened, without the cures that follow it. */
export function withoutFlags(message: string): string {
  const hasFlag = (sentence: string) => [...sentence.matchAll(FLAG)].some(([, flag]) => flag);
  // Further lines list flags.
  const [said] = message.split('\n');
  return (said.match(SENTENCE) ?? []).filter((sentence, at) => at === 0 || !hasFlag(sentence)).join('');
}
