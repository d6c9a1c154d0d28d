const LONGEST_QUOTE = 240;
const OPENING = 1500;
/** What a quote loses for having all the words of one that is chosen already. */
const SAMENESS = 1.5;

const wordsOf = (text: string) => new Set(text.toLowerCase().match(/[\u3040-\u9fff]|\p{L}{3,}/gu));

/** A short text whole, or else its sentence that has most of the terms. */
export function passageOf(text: string, countTerms: (text: string) => number): string | undefined {
  const tidy = (part: string) => part.replace(/\s+/g, ' ').trim();
  if (text.length <= LONGEST_QUOTE) return tidy(text) || undefined;
  const sentences = text
    .slice(0, OPENING)
    .split(/(?<=[\p{L}\d]{3}[.!?]["”']?)\s+(?=["“]?\p{Lu})|(?<=[。！？])|\n\s*\n|\n(?=>)/u)
    .slice(0, text.length > OPENING ? -1 : undefined)
    .map(tidy)
    .filter((sentence) => sentence.length >= 30 && sentence.length <= LONGEST_QUOTE && !/[<>|{}@]/.test(sentence));
  const [best] = sentences
    .map((sentence) => ({ sentence, terms: countTerms(sentence) }))
    .sort((a, b) => b.terms - a.terms);
  return (
    best?.sentence ??
    `${tidy(
      text
        .slice(0, LONGEST_QUOTE)
        .toWellFormed()
        .replace(/\s\S*$/, ''),
    )}…`
  );
}

/** Maximal marginal relevance: `passages` come best first, and each one chosen is unlike those before it. */
export function variedQuotes(passages: string[], count: number): string[] {
  const left = [...new Set(passages)].map((text, rank) => {
    const words = wordsOf(text);
    // A whole thought reads better than two words, and a redaction mark worse.
    const worth = 1 - (0.5 * rank) / passages.length - (words.size < 4 ? 0.4 : 0) - (/x{4}/i.test(text) ? 0.3 : 0);
    return { text, words, worth, sameness: 0 };
  });
  const chosen: string[] = [];
  while (chosen.length < count && left.length > 0) {
    const best = left.sort((a, b) => b.worth - SAMENESS * b.sameness - (a.worth - SAMENESS * a.sameness)).shift()!;
    chosen.push(best.text);
    for (const other of left) {
      const shared = [...other.words].filter((word) => best.words.has(word)).length;
      other.sameness = Math.max(other.sameness, shared / (other.words.size + best.words.size - shared || 1));
    }
  }
  return chosen;
}
