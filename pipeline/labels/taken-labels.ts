import type { Analyser } from '../text/analyser.js';
import { tellingKey } from './telling-words.js';

/** The labels in use. Two count as the same if they have the same stems, in any order. */
export class TakenLabels {
  private readonly labels = new Set<string>();
  private readonly known = new Map<string, string>();

  constructor(
    private readonly analyser: Analyser,
    private readonly language: string,
  ) {}

  add(label: string): void {
    this.labels.add(this.stemsOf(label));
  }

  has(label: string): boolean {
    return this.labels.has(this.stemsOf(label));
  }

  stemsOf(text: string): string {
    if (!this.known.has(text)) {
      const stems = this.analyser.wordsOf(text).flatMap((word) => {
        const term = this.analyser.termOf(word, this.language);
        return typeof term === 'object'
          ? term.key
          : term === 'stopWords'
            ? (tellingKey(word, this.language) ?? [])
            : word;
      });
      this.known.set(text, [...new Set(stems)].sort().join(' ') || text);
    }
    return this.known.get(text)!;
  }
}
