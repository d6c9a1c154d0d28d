// What is found across a run's topics. The API's schema in server/schemas/insights.ts says what each field means.
import type { Period } from '../browse/calendar.js';
import type { ValueGroup } from '../browse/typed-column.js';

interface Tested {
  low: number;
  high: number;
  significant: boolean;
}

export interface Segment extends Tested {
  column: string;
  value: string;
  share: number;
  lift: number;
}

export interface TopicInsight {
  id: string;
  label: string;
  leaf: boolean;
  shownUnder: string;
  junk: boolean;
  hue: number | null;
  size: number;
  share: number;
  trend: (Tested & { change: number }) | null;
  score: {
    column: string;
    mean: number | null;
    difference: number | null;
    low: number | null;
    high: number | null;
    significant: boolean;
  } | null;
  segments: Segment[];
  quotes: string[];
  timeline: (number | null)[];
  crosstabs: number[][];
}

/** The documents that have a word or two, where they show a difference that no marked leaf accounts for. */
export interface WordInsight extends Pick<TopicInsight, 'size' | 'share' | 'trend' | 'score' | 'segments' | 'quotes'> {
  words: string[];
  /** The topic that holds most of them. */
  topic: string;
}

export interface Insights {
  documents: number;
  answered: number;
  mentions: boolean;
  weightColumn: string | null;
  score: { column: string; mean: number } | null;
  time: {
    column: string;
    period: Period;
    points: { label: string; from: string; to: string; partial: boolean; documents: number }[];
  } | null;
  crosstabs: { column: string; values: (ValueGroup & { documents: number })[] }[];
  topics: TopicInsight[];
  words: WordInsight[];
  wordSample?: number;
  warnings: string[];
}
