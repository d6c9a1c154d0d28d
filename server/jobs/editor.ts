import { builtFile } from '../../pipeline/core/built-file.js';
import { Thread } from '../../pipeline/core/thread.js';
import type { EditRequest } from '../actions/edit/edit-run.js';
import type { Edited } from '../schemas/edits.js';
import type { EditorHandlers } from './editor-worker.js';
import { refusalFrom } from './messages.js';

/**
 * Makes edits in turn, on a thread that stays alive. It keeps a run's matrix and the tagger loaded, which a new
 * process for each edit could not, and it waits for the workspace's lock in the server's place.
 */
export class Editor {
  #thread?: Thread<EditorHandlers>;
  #editsUnderWay = 0;

  constructor(private readonly workspaceFile: string) {}

  get isEditing(): boolean {
    return this.#editsUnderWay > 0;
  }

  async edit(edit: EditRequest): Promise<Edited> {
    this.#editsUnderWay++;
    try {
      const answer = await this.#living().request('edit', edit);
      if (answer.type === 'refusal') throw refusalFrom(answer);
      return answer.result as Edited;
    } finally {
      this.#editsUnderWay--;
    }
  }

  /** Loads what an edit of this run will need. What cannot be loaded is reported by the edit that needs it. */
  prepare(run: string): void {
    void this.#living().request('prepare', run);
  }

  close(): void {
    void this.#thread?.request('close', undefined);
  }

  #living(): Thread<EditorHandlers> {
    if (!this.#thread || this.#thread.hasCrashed) {
      const script = builtFile('server/jobs/editor-worker.js');
      this.#thread = new Thread<EditorHandlers>(script, { workerData: this.workspaceFile }).unref();
    }
    return this.#thread;
  }
}
