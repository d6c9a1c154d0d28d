import { cure, flag } from '../../pipeline/core/cure.js';
import { staleRun } from '../../data/edits.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import type { ChatModel } from '../../pipeline/chat/chat-model.js';
import { cureOf, InputError } from '../../pipeline/core/errors.js';
import { checkHasSubjects, nameRun, namingPlanOf, noticeOf } from '../actions/edit/name-run.js';
import type { NamingStatus, NamingWork } from '../schemas/naming.js';
import type { Editor } from './editor.js';

/** Has runs named by the chat model that the server was started with. It mostly waits, so it needs no thread. */
export class Namer {
  readonly #latest = new Map<number, { work: NamingWork; stop: AbortController }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly editor: Editor,
    private readonly explain: (error: unknown) => string,
    private readonly model?: ChatModel,
  ) {}

  status(run: Run): NamingStatus {
    const { model } = this;
    if (!model) return { offer: null, work: null };
    const plan = namingPlanOf(this.workspace, run);
    const counts = { topics: plan.subjects.length, texts: plan.texts };
    return {
      offer: { model: model.name, host: model.url.host, ...counts, notice: noticeOf(plan, model) },
      work: this.#latest.get(run.id)?.work ?? null,
    };
  }

  start(run: Run, revision: number): void {
    const { workspace, editor, model } = this;
    if (!model)
      throw new InputError(
        'This server has no chat model.',
        cure`Start it with ${flag('url')} and ${flag('chat-model')}.`,
      );
    if (this.#latest.get(run.id)?.work.state === 'running') {
      throw new InputError('This run is being named already. Wait for that, or stop it.');
    }
    if (revision !== run.revision) throw staleRun();
    checkHasSubjects(namingPlanOf(workspace, run));
    const work: NamingWork = { state: 'running', fraction: 0 };
    const stop = new AbortController();
    const update = (change: Partial<NamingWork>) => void Object.assign(work, { note: undefined }, change);
    this.#latest.set(run.id, { work, stop });
    nameRun(run, model, {
      workspace,
      signal: stop.signal,
      edit: (request) => editor.edit(request),
      progress: (_, fraction) => update({ fraction }),
      inform: (note) => update({ note }),
    }).then(
      (result) => update({ state: 'done', fraction: 1, result }),
      (error) => stop.signal.aborted || update({ state: 'failed', note: this.explain(error), cure: cureOf(error) }),
    );
  }

  stop({ id }: Run): void {
    this.#latest.get(id)?.stop.abort();
    this.#latest.delete(id);
  }

  close(): void {
    for (const { stop } of this.#latest.values()) stop.abort();
  }
}
