import { linkHorizontal, stratify, tree, type HierarchyPointLink, type HierarchyPointNode } from 'd3';
import type { TopicNode } from '../server/http/api-types.js';

const ROW = 24;
const INDENT = 28;

export function Tree({ nodes, selected }: { nodes: TopicNode[]; selected: string }) {
  const root = tree<TopicNode>().nodeSize([ROW, INDENT])(stratify<TopicNode>().parentId(({ parent }) => parent)(nodes));
  let rows = 0;
  root.eachBefore((node) => (node.x = ++rows * ROW));
  const link = linkHorizontal<HierarchyPointLink<TopicNode>, HierarchyPointNode<TopicNode>>()
    .x(({ y }) => y)
    .y(({ x }) => x);
  return (
    <svg width={root.height * INDENT + 420} height={(rows + 1) * ROW} aria-label="Topics">
      <g transform="translate(8)">
        {root.links().map((edge) => (
          <path key={edge.target.id} class="link" d={link(edge)!} />
        ))}
        {root.descendants().map(({ data, x, y }) => (
          <a key={data.id} href={`#${data.id}`} aria-current={data.id === selected}>
            <circle cx={y} cy={x} r={4} />
            <text x={y + 10} y={x + 4}>
              {data.label} ({data.size})
            </text>
          </a>
        ))}
      </g>
    </svg>
  );
}
