import { cellReader } from '../../../pipeline/read/roles.js';
import { assignmentOf } from '../../../pipeline/core/public-form.js';
import type { Content } from '../../../pipeline/write/content.js';
import { cellsAt } from '../browse/stored.js';
import { runName } from '../names.js';
import { reportMeaning } from '../show.js';
import type { Selection } from './selection.js';
import { softAssigner } from './soft.js';
import { themeNamer } from './themes.js';

/** One object, with a line for each topic and each document. */
export async function exportJson({ opened, scope, positions, nodes }: Selection, soft = false): Promise<Content> {
  const { run, corpus, tree, columns, roles } = opened;
  const mixOf = soft ? await softAssigner(opened) : undefined;
  const themesOf = await themeNamer(opened);
  const { id } = cellReader(columns, roles);
  const documentAt = (position: number) => {
    const cells = cellsAt(opened, position);
    return {
      id: id(cells, position),
      ...assignmentOf(tree, position),
      mix: mixOf?.(position),
      columns: Object.fromEntries(columns.map((name, at) => [name, cells[at] ?? ''])),
      topic_themes: themesOf?.(position),
    };
  };
  const { method, seed, options } = run.config;
  const meaning = reportMeaning(opened.workspace, run) ?? undefined;
  const about = {
    run: runName(run.id),
    method,
    seed,
    options,
    meaning,
    streamed: run.streamed,
    corpus: corpus.name,
    scope,
    columns,
    roles,
  };

  function* pieces() {
    yield `${JSON.stringify(about).slice(0, -1)},\n"nodes":[\n`;
    yield `${nodes.map((node) => JSON.stringify(node)).join(',\n')}\n],\n"documents":[`;
    for (const [at, position] of positions.entries()) yield `${at ? ',' : ''}\n${JSON.stringify(documentAt(position))}`;
    yield '\n]}\n';
  }
  return pieces();
}
