import { TIME_UNIT } from './bands.js';

// The steps of the usual rating scales, from the lowest. A bar parts the wordings of one step.
const SCALES = [
  'strongly disagree|completely disagree|totally disagree, disagree|mostly disagree, somewhat disagree|slightly disagree|tend to disagree, neither agree nor disagree|neither disagree nor agree|neutral|neither|undecided, somewhat agree|slightly agree|tend to agree, agree|mostly agree, strongly agree|completely agree|totally agree',
  ...['satisfied', 'likely', 'important', 'happy', 'useful', 'helpful', 'comfortable', 'clear'].map((word) => {
    const not = word === 'satisfied' ? 'dissatisfied' : word === 'useful' ? 'useless' : `un${word}`;
    const middle = `neither ${word} nor ${not}|neither ${not} nor ${word}|neutral|neither`;
    return `extremely ${not}|not at all ${word}|not ${word} at all, very ${not}, ${not}|moderately ${not}|not ${word}, somewhat ${not}|slightly ${not}|fairly ${not}|not very ${word}|not so ${word}, ${middle}, slightly ${word}, somewhat ${word}|fairly ${word}, ${word}|moderately ${word}, very ${word}, extremely ${word}`;
  }),
  'very poor|very bad|terrible, poor|bad, fair|average|ok|neither good nor poor|neutral, good, very good, excellent',
  'very difficult, difficult, somewhat difficult, neither easy nor difficult|neutral, somewhat easy, easy, very easy',
  'never, rarely|seldom, occasionally, sometimes, often|frequently, very often|usually|most of the time, always',
  'never, yearly, monthly, weekly, daily',
  'not at all, not much|a little, some|somewhat|a moderate amount, a lot, a great deal',
  'very low, low, medium|normal|moderate, high, very high|urgent, critical',
  'stimme überhaupt nicht zu|stimme gar nicht zu, stimme nicht zu, stimme eher nicht zu, teils/teils|weder noch|neutral, stimme eher zu, stimme zu, stimme voll zu|stimme voll und ganz zu',
  "pas du tout d'accord, pas d'accord|plutôt pas d'accord, ni d'accord ni pas d'accord|neutre, plutôt d'accord|d'accord, tout à fait d'accord",
  'totalmente en desacuerdo|muy en desacuerdo, en desacuerdo, ni de acuerdo ni en desacuerdo|neutral, de acuerdo, totalmente de acuerdo|muy de acuerdo',
].map(
  (scale) =>
    new Map(scale.split(', ').flatMap((step, rank) => step.split('|').map((wording) => [wording, rank] as const))),
);

/** Answers that stand beside any scale. */
const OFF_SCALE =
  /^(?:#?n\/?a|n\.a\.|nan|null|[-–—.?]|unknown|missing|not applicable|(?:i )?(?:don['’]?t|do not) know|not sure|unsure|no (?:opinion|answer)|prefer not to (?:say|answer)|other|weiß nicht|keine angabe|ne sais pas|no sabe)$/i;
export const isOffScale = (value: string): boolean => OFF_SCALE.test(value);

const OPPOSITES = [
  ['agree', 'disagree'],
  ['satisfied', 'dissatisfied'],
  ['easy', 'difficult'],
  ...['likely', 'important', 'happy', 'helpful', 'comfortable', 'clear'].map((word) => [word, `un${word}`]),
];

/** "4 - Agree", "(4) Agree" or "Agree (4)". */
const NUMBERED = /^\(?(\d\d?)\)?(?:\s*[-–=:.]\s*|\s+)\p{L}[^\d]*$|^\p{L}[^\d]*\((\d\d?)\)$|^(\d\d?)$/u;

/** Each value's step on a scale, from 1, or NaN for one beside it. Undefined if they are no scale. */
export function stepsOnScale(values: string[]): number[] | undefined {
  const plain = values.map((value) => value.toLowerCase().replace(/’/g, "'").replace(/\s+/g, ' '));
  const onScale = plain.filter((value) => value !== '' && !OFF_SCALE.test(value));
  if (onScale.length < 2) return undefined;
  if (onScale.every((value) => NUMBERED.test(value) && !TIME_UNIT.test(value)))
    return plain.map((value) => Number(NUMBERED.exec(value)?.slice(1).find(Boolean)));
  const scale = SCALES.find((scale) => onScale.every((value) => scale.has(value)));
  if (!scale) return undefined;
  const offered = [...onScale, ...oppositesOf(onScale)].filter((value) => scale.has(value));
  const ranks = [...new Set(offered.map((value) => scale.get(value)!))].sort((a, b) => a - b);
  return plain.map((value) => (scale.has(value) ? ranks.indexOf(scale.get(value)!) + 1 : NaN));
}

/** A two-sided scale offers the opposite of each answer, so a step that nobody chose still counts. */
function oppositesOf(answers: string[]): string[] {
  const lastWords = answers.map((answer) => answer.split(' ').at(-1)!);
  const pair = OPPOSITES.find(([, negative]) => lastWords.includes(negative)) ?? OPPOSITES[0];
  return answers.map((answer, at) =>
    answer.replace(/\S+$/, lastWords[at] === pair[0] ? pair[1] : lastWords[at] === pair[1] ? pair[0] : '$&'),
  );
}

const CALENDAR = [
  'january february march april may june july august september october november december',
  'monday tuesday wednesday thursday friday saturday sunday',
].map((names) => names.split(' '));

/** Each value's place among the months or the days of the week, or NaN for a blank. Undefined if they are neither. */
export function placesInCalendar(values: string[]): number[] | undefined {
  const placeIn = (names: string[], value: string) =>
    value ? names.findIndex((name) => value.length >= 3 && name.startsWith(value.toLowerCase())) : NaN;
  return CALENDAR.map((names) => values.map((value) => placeIn(names, value))).find((places) => !places.includes(-1));
}
