import { scaleThreshold } from 'd3';
import type { ClassTable } from '../../server/http/api-types.js';
import { apiPath } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { counted, number, percent } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Empty, Loaded } from '../parts/states.js';
import { tooltip } from '../parts/tooltip.js';
import type { Place } from '../place.js';
import { roam, spot } from './roam.js';

const SHARES = [0.03, 0.1, 0.25, 0.5, 0.75];
const shadeOf = scaleThreshold(SHARES, [0, 1, 2, 3, 4, 5]);
/** With more classes than these, names stand upright; and then cells are too small for numbers. */
const [FEW_CLASSES, MANY_CLASSES] = [6, 30];

/** A run's topics against its classes. The page that shows it must have a `Tooltip`. */
export function ClassMap({ run, cut }: { run: string; cut?: number | string }) {
  const table = useApi<ClassTable>(apiPath(['runs', run, 'classes'], { cut }));
  return (
    <div class="class-map">
      <Loaded from={table}>
        {(answer) =>
          answer.classes.length === 0 ? (
            <Empty title="This run has no classes.">Choose a class column when you add the corpus.</Empty>
          ) : (
            <>
              <HeatMap key={String(table.pending)} table={answer} base={{ run, cut: cut?.toString() }} />
              <Key table={answer} run={run} />
            </>
          )
        }
      </Loaded>
    </div>
  );
}

function HeatMap({ table: { column, groups, classes, counts }, base }: { table: ClassTable; base: Place }) {
  const isDense = classes.length > MANY_CLASSES;
  const drawCell = (count: number, row: number, at: number) => {
    if (count === 0) return <td key={at} />;
    const [{ id, label, size }, { name, size: inClass }] = [groups[row], classes[at]];
    const tip = () => (
      <>
        <strong>{counted(count, 'document')}</strong>
        <span>
          {percent(count, size)} of the topic <bdi>{label}</bdi>
        </span>
        <span>
          {percent(count, inClass)} of the class <bdi>{name}</bdi>
        </span>
      </>
    );
    return (
      <td key={at}>
        <Link
          to={{ ...base, topic: id, column: column!, value: name, tab: 'documents', pane: 'read' }}
          class={`shade-${shadeOf(count / size)}`}
          aria-label={`${number(count)} of ${name} in ${label}`}
          {...spot(row, at + 1, false)}
          {...tooltip(tip)}
        >
          {!isDense && number(count)}
        </Link>
      </td>
    );
  };
  return (
    <div class={`heat ${isDense ? 'dense' : ''} ${classes.length > FEW_CLASSES ? 'upright' : ''}`} onKeyDown={roam}>
      <table aria-label={`Topics of ${base.run} by class. Arrow keys move between cells.`}>
        <thead>
          <tr>
            <td />
            {classes.map(({ name }) => (
              <th key={name} scope="col" title={name}>
                <span>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map(({ id, label }, row) => (
            <tr key={id}>
              <th scope="row">
                <Link to={{ ...base, topic: id }} title={label} dir="auto" {...spot(row, 0, row === 0)}>
                  {label}
                </Link>
              </th>
              {counts[row].map((count, at) => drawCell(count, row, at))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const Key = ({ table: { unclassed, otherClasses, edits }, run }: { table: ClassTable; run: string }) => (
  <p class="legend">
    <span>Share of the topic:</span>
    {[0, ...SHARES].map((share, shade) => (
      <span key={shade}>
        <i class={`shade-${shade}`} /> {share > 0 ? `from ${100 * share}%` : 'any'}
      </span>
    ))}
    {unclassed > 0 && <span>Left out: {counted(unclassed, 'document')} with no class.</span>}
    {otherClasses > 0 && <span>Not shown: {counted(otherClasses, 'smaller class', 'smaller classes')}.</span>}
    {edits > 0 && <span>This is {run} as it was fitted. Links open it with its edits.</span>}
  </p>
);
