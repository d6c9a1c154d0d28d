import { filterInWords } from '../../../pipeline/charts/conditions.js';
import { isTopic, treeModel, whereDocumentsAre } from '../../../pipeline/layout/tree-model.js';
import { nodesOf } from '../../../pipeline/core/public-form.js';
import { counted, withCommas } from '../../../pipeline/core/wording.js';
import type { Content } from '../../../pipeline/write/content.js';
import { markdownOutline } from '../../../pipeline/write/markdown.js';
import { newick } from '../../../pipeline/write/newick.js';
import { drawMap } from '../../../pipeline/write/picture/map.js';
import { asPng } from '../../../pipeline/write/picture/png.js';
import { drawSplits } from '../../../pipeline/write/picture/splits.js';
import type { ShownTree } from '../../../pipeline/write/shown-tree.js';
import { countAmong } from '../../query/counts.js';
import type { Scope } from '../../schemas/browse.js';
import { nonAnswersOf } from '../non-answers.js';
import type { Extras } from './formats.js';
import type { Selection } from './selection.js';

type View = Extras['view'];

export const exportNewick = ({ nodes }: Selection): Content => [newick(nodes)];
export const exportMarkdown = (selection: Selection): Content => markdownOutline(shownTree(selection));
export const exportSvg = (selection: Selection, view: View): Content => [draw(selection, view).svg];
export const exportPng = async (selection: Selection, view: View): Promise<Content> => [
  await asPng(draw(selection, view)),
];

const draw = (selection: Selection, view: View) => (view === 'splits' ? drawSplits : drawMap)(shownTree(selection));

function shownTree({ opened, scope, positions, topics, nodes, empty }: Selection): ShownTree {
  const { corpus, whole } = opened;
  const isWhole = topics[0].id === whole.topics[0].id;
  const documents = isWhole ? whole.homes.length : topics[0].size;
  const nonAnswers = nonAnswersOf(opened);
  const counts = { documents, empty: documents - topics[0].size, nonAnswers: isWhole ? nonAnswers.size : 0 };
  const model = treeModel({ nodes: nodesOf({ topics }), corpus: counts });
  const { root, fitted } = model;
  // As in the page, outliers have a place only at the top.
  if (!isWhole) root.children = root.children.filter(isTopic);

  const conditions = conditionsOf(scope);
  const declining = countAmong(positions, nonAnswers);
  const matches = new Map(nodes.map(({ id, size }) => [id, size]))
    .set(root.id, positions.length)
    .set(
      'outliers',
      nodes.reduce((sum, { outliers }) => sum + outliers, 0),
    )
    .set('empty', empty)
    .set('no-answer', declining)
    .set('no-terms', empty - declining);
  const all = `${counted(documents, 'document')} in ${counted(fitted.leaves, 'topic')}`;
  const where = whereDocumentsAre(root, counted(fitted.leaves, 'topic'));
  const unfiltered = where ? `${counted(documents, 'document')}: ${where}` : all;
  return {
    ...model,
    title: isWhole ? corpus.name : `${corpus.name}: ${root.label}`,
    caption: conditions ? `${withCommas(positions.length)} of ${all}: ${conditions}` : unfiltered,
    matches: conditions ? matches : undefined,
  };
}

/** In words, whatever leaves out some of the topics' documents. */
function conditionsOf({ topic, ...filter }: Scope): string {
  const conditions = [
    topic === 'outliers' && 'the outliers',
    topic === 'empty' && 'the empty documents',
    topic === 'no-answer' && 'the non-answers',
    topic === 'no-terms' && 'the empty documents other than non-answers',
    ...filterInWords(filter),
  ];
  return conditions.filter(Boolean).join(', ');
}
