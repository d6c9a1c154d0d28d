import type { Analyser } from '../text/analyser.js';

/** The labels in use. Two count as the same if they have the same stems, in any order. */
export class TakenLabels {
  private readonly labels = new Set<string>();
  private readonly parts = new Set<string>();
  private readonly known = new Map<string, string>();

  constructor(
    private readonly analyser: Analyser,
    private readonly language: string,
  ) {}

  add(label: string): void {
    this.labels.add(this.stemsOf(label));
    for (const part of label.split(/, | & /)) this.parts.add(this.stemsOf(part));
  }

  has(label: string): boolean {
    return this.labels.has(this.stemsOf(label));
  }

  /** Whether a phrase is a label, or one of those joined in a label. */
  hasPart(phrase: string): boolean {
    return this.parts.has(this.stemsOf(phrase));
  }

  private stemsOf(text: string): string {
    if (!this.known.has(text)) {
      const stems = this.analyser.wordsOf(text).flatMap((word) => {
        const term = this.analyser.termOf(word, this.language);
        return typeof term === 'object' ? term.key : term === 'stopWords' ? [] : word;
      });
      this.known.set(text, [...new Set(stems)].sort().join(' ') || text);
    }
    return this.known.get(text)!;
  }
}
