import type { Preview } from '../../server/http/api-types.js';
import { wordingOf } from '../parts/column-names.js';

const ROLE_NAMES = { title: 'Title', id: 'Id', label: 'Class', date: 'Date' } as const;
const MAX_COLUMNS = 200;

interface Props {
  preview: Preview;
  /** The columns that the user has ticked; absent, the guess holds. */
  chosen?: string[];
  /** Absent if there is nothing to choose. */
  onChoose?: (text: string[]) => void;
}

/** The first rows, with a tick on each column that will be analysed. */
export function PreviewTable({ preview, chosen = preview.roles.text, onChoose }: Props) {
  const { columns, rows, roles } = preview;
  // The text comes first, since in a wide export it may be far out of sight.
  const rank = (at: number) =>
    roles.text.includes(columns[at]) ? 0 : Object.values(roles).includes(columns[at]) ? 1 : 2;
  const order = [...columns.keys()].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_COLUMNS);
  const toggle = (column: string) =>
    onChoose?.(columns.filter((other) => chosen.includes(other) !== (other === column)));
  const kind = (at: number) => (chosen.includes(columns[at]) ? 'analysed' : undefined);
  return (
    <div class="preview" tabIndex={0} role="group" aria-label="The first rows">
      <table>
        <thead>
          <tr>
            {order.map((at) => {
              const column = columns[at];
              const role = Object.entries(ROLE_NAMES).find(
                ([role]) => roles[role as keyof typeof ROLE_NAMES] === column,
              );
              return (
                <th key={column} scope="col" class={kind(at)}>
                  <span>
                    {column} {role && <span class="badge">{role[1]}</span>}
                  </span>
                  {wordingOf(preview, column) && <span class="wording">{wordingOf(preview, column)}</span>}
                  <label class="check">
                    <input
                      type="checkbox"
                      aria-label={`Analyse ${column}`}
                      checked={chosen.includes(column)}
                      disabled={!onChoose || (chosen.length === 1 && chosen[0] === column)}
                      onChange={() => toggle(column)}
                    />
                    Analyse
                  </label>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, 5).map((cells, row) => (
            <tr key={row}>
              {order.map((at) => (
                <td key={at} class={kind(at)}>
                  <span dir="auto">{cells[at]}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
