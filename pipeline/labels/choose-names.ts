import type { Topic } from '../core/topic-tree.js';
import { createAnalyser } from '../text/analyser.js';
import type { TermMatrix } from '../text/term-matrix.js';
import type { LabelRequest } from './labels.js';
import type { NameOption } from './name-leaf.js';
import { TakenLabels } from './taken-labels.js';

export const ROOT_LABEL = 'All documents';
const SUGGESTIONS = 5;
const POOR_SECOND = 0.7;

export type Naming = Pick<Topic, 'label' | 'suggestions' | 'quote' | 'mixed'>;

/** The names that a topic might have, before any is taken. */
export interface Proposal extends Pick<Topic, 'id' | 'size' | 'quote' | 'mixed'> {
  /** A split is an inner topic that is not shown. */
  kind: 'root' | 'branch' | 'leaf' | 'split';
  /** Best first. */
  options: NameOption[];
  /** On an inner topic: the option that names what its leaves share. */
  shared?: string;
  /** More candidates, which only their meaning can judge. */
  wide?: string[];
  /** Lists of its terms, for when no phrase is left. */
  terms: () => string[];
}

/**
 * Gives each topic its best name that is still free. A branch takes what its leaves share before they choose, so that
 * they are named for what tells them apart.
 */
export function chooseNames(
  proposals: Proposal[],
  { analysis }: Pick<TermMatrix, 'analysis'>,
  { taken: kept = [], keeping }: Pick<LabelRequest, 'taken' | 'keeping'> = {},
): Map<number, Naming> {
  const taken = new TakenLabels(createAnalyser(analysis), analysis.languages[0]);
  for (const label of [ROOT_LABEL, ...kept]) taken.add(label);
  const labels = new Map(keeping);
  const give = ({ id }: Proposal, names: (string | undefined)[]) => {
    const label = labels.has(id) ? undefined : names.find((name) => name && !taken.has(name));
    if (label === undefined) return;
    taken.add(label);
    labels.set(id, label);
  };
  const ofKind = (kind: Proposal['kind']) =>
    proposals.filter((proposal) => proposal.kind === kind).sort((a, b) => b.size - a.size);
  const textsOf = ({ options }: Proposal) => options.map(({ text }) => text);

  for (const { id } of ofKind('root')) labels.set(id, ROOT_LABEL);
  for (const branch of ofKind('branch')) if (branch.shared === textsOf(branch)[0]) give(branch, [branch.shared]);
  const ofBranches = new Map(
    ofKind('branch')
      .flatMap(({ id }) => labels.get(id) ?? [])
      .map((label) => [taken.stemsOf(label), label]),
  );
  // Of two leaves that want one name, it goes to the one that it suits better.
  const leaves = ofKind('leaf').sort((a, b) => (b.options[0]?.score ?? 0) - (a.options[0]?.score ?? 0));
  for (const proposal of [...leaves, ...ofKind('branch'), ...ofKind('split')]) {
    // A leaf that is about no more than its branch may have another form of that name: "top-up" under "top-ups".
    const [best, next] = proposal.kind === 'leaf' && !labels.has(proposal.id) ? proposal.options : [];
    const above = next && next.score < POOR_SECOND * best.score && ofBranches.get(taken.stemsOf(best.text));
    if (above && above !== best.text && ofBranches.delete(taken.stemsOf(above))) labels.set(proposal.id, best.text);
    give(proposal, textsOf(proposal));
    if (!labels.has(proposal.id)) give(proposal, proposal.terms());
    for (let number = 2; !labels.has(proposal.id); number++) give(proposal, [`${proposal.terms()[0]} (${number})`]);
  }

  return new Map(
    proposals.map((proposal) => {
      const { id, kind, quote, mixed } = proposal;
      const label = labels.get(id)!;
      const others = textsOf(proposal).filter((text) => !taken.has(text));
      const suggestions = kind === 'root' ? [] : [...new Set([label, ...others])].slice(0, SUGGESTIONS);
      return [id, { label, suggestions, quote, mixed: mixed || undefined }];
    }),
  );
}
