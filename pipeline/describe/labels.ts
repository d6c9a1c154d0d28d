import { childrenOf, type Branching } from '../tree/topic-tree.js';
import { denseSums, type Profile } from './profiles.js';
import { rankTerms } from './ranked-terms.js';

const ROOT_LABEL = 'All documents';
const LABEL_WORDS = 3;
const CANDIDATES = 8;

/** Names each topic by the words that set it apart from its siblings. No two siblings get the same label. */
export function labelTopics(topics: Branching[], profiles: Map<number, Profile>, words: string[]): Map<number, string> {
  const labels = new Map([[topics[0].id, ROOT_LABEL]]);
  for (const [parent, children] of childrenOf(topics)) {
    if (children.length === 0) continue;
    const above = profiles.get(parent)!;
    const around = { size: above.size, sums: denseSums(above, words.length) };
    const taken = new Set([labels.get(parent)]);
    for (const { id } of children) {
      const candidates = rankTerms(profiles.get(id)!, around, CANDIDATES, 2).map(({ term }) => words[term]);
      const label = firstFree(candidates, taken);
      taken.add(label);
      labels.set(id, label);
    }
  }
  return labels;
}

function firstFree(candidates: string[], taken: Set<string | undefined>): string {
  const lead = candidates.slice(0, LABEL_WORDS - 1);
  const labels = candidates.slice(lead.length).map((word) => [...lead, word].join(', '));
  const usual = labels[0] ?? lead.join(', ');
  let label = [usual, ...labels].find((label) => !taken.has(label));
  for (let number = 2; label === undefined || taken.has(label); number++) label = `${usual} (${number})`;
  return label;
}
