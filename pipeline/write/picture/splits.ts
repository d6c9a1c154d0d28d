import { descendants, type Branch } from '../../layout/branches.js';
import { placeBranches, ROW, SPLITS_LEGEND } from '../../layout/splits-layout.js';
import { countOf, oneLine, type ShownTree } from '../shown-tree.js';
import { xmlText } from '../xml.js';
import { MUTED, shadesOf, TEXT } from './colours.js';
import { baseline, element, framed, textAt, type Picture } from './svg.js';
import { textWidth } from './wrap.js';

const NARROWEST = 680;
const BEND = 8;

/** The page's tree of splits: client/run/splits.tsx, with the measures of client/styles/picture.css. */
export function drawSplits(tree: ShownTree): Picture {
  const branches = descendants(tree.fitted);
  const spots = placeBranches(tree.fitted, branches);
  const itemOf = ({ node }: Branch) => tree.find(node.id)!;

  const links = branches.flatMap((branch) =>
    branch.children.map((child) => {
      const [from, to] = [spots.get(branch)!, spots.get(child)!];
      const bend = Math.sign(to.y - from.y) * BEND;
      const d = `M${from.x},${from.y}V${to.y - bend}q0,${bend} ${BEND},${bend}H${to.x}`;
      return element('path', { d, fill: 'none', stroke: shadesOf(itemOf(child)).colour, 'stroke-width': 1.5 });
    }),
  );

  let width = NARROWEST;
  const nodes = branches.map((branch) => {
    const { split, score } = branch.node;
    const item = itemOf(branch);
    const { x, y } = spots.get(branch)!;
    const { colour, tint, ink } = shadesOf(item);
    const [label, count] = [oneLine(item.label), countOf(tree, item)];
    const scored = score === null ? '' : `score ${score.toLocaleString('en', { maximumSignificantDigits: 3 })} · `;
    width = Math.max(width, x + 24 + textWidth(scored + label + count, 13));
    const parts =
      split !== null && branch.children.length > 0
        ? [
            element('circle', { cx: x, cy: y, r: 11, fill: tint, stroke: colour, 'stroke-width': 1.5 }),
            textAt(x, y, 10.5, String(split + 1), { fill: ink, 'font-weight': 600, 'text-anchor': 'middle' }),
            textAt(x + 17, y, 12, scored + label, { fill: MUTED }),
          ]
        : [
            element('circle', { cx: x, cy: y, r: 5, fill: colour }),
            element(
              'text',
              { x: x + 11, y: baseline(y, 13), 'font-size': 13, fill: tree.matches?.get(item.id) === 0 ? MUTED : TEXT },
              element('tspan', { 'font-weight': 600 }, xmlText(label)) +
                element('tspan', { dx: 6, 'font-size': 12, fill: MUTED }, count),
            ),
          ];
    return element('g', { id: item.id }, parts.join(''));
  });
  const legend = branches.some(({ node }) => node.score !== null)
    ? [textAt(0, (branches.length + 0.8) * ROW, 12, SPLITS_LEGEND, { fill: MUTED })]
    : [];
  return framed(tree, { width, height: (branches.length + legend.length) * ROW }, [...links, ...nodes, ...legend]);
}
