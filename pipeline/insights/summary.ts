import { counted, withCommas } from '../core/wording.js';
import type { Insights, TopicInsight } from './insights.js';
import { wordSampleNote } from './word-groups.js';

const FINDINGS_OF_A_KIND = 10;

type Differences = Pick<TopicInsight, 'share' | 'trend' | 'score' | 'segments'>;

/** One marked difference, as a sentence about a topic. */
export interface Finding {
  topic: string;
  text: string;
}

/** What can be handed in, as plain text. Junk and non-answers are left out. */
export interface Summary {
  opening: string;
  sections: {
    heading: string;
    findings: Finding[];
    /** Said when there is none, or more than are told. */ note?: string;
  }[];
  /** The leaves, the largest first, each with the top-level branch that it is in. */
  themes: (TopicInsight & { branch?: string })[];
  /** The top level, the largest first, if it has branches. */
  branches: TopicInsight[];
  method: string;
}

export const percent = (share: number): string => `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;
export const points = (change: number): string =>
  `${change <= -0.0005 ? '−' : '+'}${Math.abs(100 * change).toFixed(1)}`;
export const figure = (value: number): string =>
  (Math.abs(value) >= 100 ? withCommas(Math.round(value)) : value.toFixed(Math.abs(value) >= 10 ? 1 : 2)).replace(
    '-',
    '−',
  );
export const signed = (value: number): string => (value < 0 ? '' : '+') + figure(value);

export function summarise(insights: Insights): Summary {
  const { documents, answered, time, score, crosstabs, weightColumn, mentions } = insights;
  const topics = insights.topics.filter(({ junk, size }) => !junk && size > 0);
  const byId = new Map(topics.map((topic) => [topic.id, topic]));
  const above = (topic: TopicInsight): TopicInsight[] => {
    const parent = byId.get(topic.shownUnder);
    return parent ? [...above(parent), parent] : [];
  };
  const bySize = (a: TopicInsight, b: TopicInsight) => b.share - a.share;
  const themes = topics
    .filter(({ leaf }) => leaf)
    .sort(bySize)
    .map((theme) => ({ ...theme, branch: above(theme)[0]?.label }));
  const top = topics.filter((topic) => above(topic).length === 0).sort(bySize);

  /** A branch is told only where none of its parts shows the same. */
  const section = (
    heading: string,
    none: string,
    find: (subject: Differences) => { kind: string; size: number; text: string }[],
  ) => {
    const all = topics.flatMap((topic) => find(topic).map((found) => ({ topic, ...found })));
    const told = all
      .filter(({ topic, kind }) => !all.some((other) => other.kind === kind && above(other.topic).includes(topic)))
      .sort((a, b) => b.size - a.size);
    const findings = told
      .slice(0, FINDINGS_OF_A_KIND)
      .map(({ topic, text }) => ({ topic: topic.id, text: `“${topic.label}” ${text}` }));
    const more = told.length - findings.length;
    for (const group of insights.words) {
      const subject = `Talk of ${group.words.map((word) => `“${word}”`).join(' and ')}`;
      const example = group.quotes.map((quote) => ` For example: “${quote}”`).join('');
      for (const { text } of find(group)) findings.push({ topic: group.topic, text: `${subject} ${text}${example}` });
    }
    return {
      heading,
      findings,
      note: findings.length === 0 ? none : more > 0 ? `The table of topics marks ${more} more.` : undefined,
    };
  };
  const trends = (sign: number) => (subject: Differences) => {
    const { trend } = subject;
    if (!trend?.significant || Math.sign(trend.change) !== sign) return [];
    const [low, high] = [trend.low, trend.high]
      .map((end) => Math.abs(end))
      .sort((a, b) => a - b)
      .map((end) => (100 * end).toFixed(1));
    const parts = themes.filter((theme) => above(theme).some((branch) => branch === subject));
    const [part] = parts.sort((a, b) => sign * ((b.trend?.change ?? 0) - (a.trend?.change ?? 0)));
    const text = `${sign > 0 ? 'is growing: its share rose' : 'is falling: its share fell'} by ${points(Math.abs(trend.change)).slice(1)} points (${low} to ${high}) along its trend line${part ? `, most of all in “${part.label}”` : ''}.`;
    return [{ kind: '', size: Math.abs(trend.change), text }];
  };
  const scores =
    (sign: number) =>
    ({ score: own }: Differences) => {
      if (!own?.significant || Math.sign(own.difference!) !== sign) return [];
      const [low, high] = [own.low!, own.high!]
        .map((end) => Math.abs(end))
        .sort((a, b) => a - b)
        .map(figure);
      const text = `has ${sign < 0 ? 'low' : 'high'} ${own.column}: ${figure(own.mean!)}, which is ${figure(Math.abs(own.difference!))} ${sign < 0 ? 'below' : 'above'} the rest (${low} to ${high}).`;
      return [{ kind: '', size: Math.abs(own.difference!), text }];
    };
  const segments = ({ segments, share: overall }: Differences) =>
    segments
      .filter(({ significant }) => significant)
      .slice(0, 2)
      .map(({ column, value, share, lift, low, high }) => ({
        kind: JSON.stringify([column, value]),
        size: share - overall,
        text: `stands out where ${column} is ${value}: ${percent(share)} there, against ${percent(overall)} overall, or ${lift.toFixed(1)} times as much (${low.toFixed(1)} to ${high.toFixed(1)}).`,
      }));

  const dated = time ? `, from ${time.points[0].label} to ${time.points.at(-1)!.label}` : '';
  const largest = themes.slice(0, 3).map(({ label, share }) => `“${label}” (${percent(share)})`);
  const compared = crosstabs.map(({ column }) => column).join(', ');
  return {
    opening: [
      `${answered < documents ? `${withCommas(answered)} of ${counted(documents, 'document')} have an answer` : `There ${answered === 1 ? 'is' : 'are'} ${counted(answered, 'document')}`}${dated}.`,
      themes.length > 1 &&
        `They fall into ${counted(themes.length, 'theme')}. The largest are ${largest.slice(0, -1).join(', ')} and ${largest.at(-1)}.`,
      score && `The mean of ${score.column} is ${figure(score.mean)}.`,
    ]
      .filter(Boolean)
      .join(' '),
    sections: [
      ...(time
        ? [
            section('What is growing', 'No theme grew by more than chance would explain.', trends(1)),
            section('What is falling', 'No theme fell by more than chance would explain.', trends(-1)),
          ]
        : []),
      ...(score
        ? [
            section(`Where ${score.column} is low`, 'No theme is clearly below the rest.', scores(-1)),
            section(`Where ${score.column} is high`, 'No theme is clearly above the rest.', scores(1)),
          ]
        : []),
      ...(compared ? [section('Who says it', `No theme clearly stands out by ${compared}.`, segments)] : []),
    ],
    themes,
    branches: top.some(({ leaf }) => !leaf) ? top : [],
    method: [
      `Shares are of the answered documents${weightColumn ? `, weighted by ${weightColumn}` : ''}.`,
      mentions && 'A document counts for every theme that it mentions, so they add up to more than 100%.',
      (time ?? score ?? compared) &&
        'Brackets hold 95% intervals. A difference is told only if it survives a correction for the number of comparisons of its kind (Holm, 5%).',
      insights.wordSample && wordSampleNote(insights.wordSample),
    ]
      .filter(Boolean)
      .join(' '),
  };
}
