import { cure, flag } from '../../../pipeline/core/cure.js';
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { askForNames, type AskContext } from '../../../pipeline/chat/ask-for-names.js';
import { travelsUnencrypted, type ChatModel } from '../../../pipeline/chat/chat-model.js';
import { planNaming, type NamingPlan } from '../../../pipeline/chat/plan.js';
import { endingIn, InputError } from '../../../pipeline/core/errors.js';
import { topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import { counted } from '../../../pipeline/core/wording.js';
import { banTester } from '../../../pipeline/edit/model-names.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import type { Edited } from '../../schemas/edits.js';
import type { Named } from '../../schemas/naming.js';
import { runName } from '../names.js';
import { textsOf } from '../open-matrix.js';
import { openRun } from '../open-run.js';
import type { EditRequest } from './edit-run.js';

interface NamingContext extends AskContext {
  workspace: Workspace;
  edit: (request: EditRequest) => Edited | Promise<Edited>;
}

const rememberPlan = lruCachePerOwner<TopicTree, NamingPlan>(1);

export function namingPlanOf(workspace: Workspace, run: Run): NamingPlan {
  const opened = openRun(workspace, run);
  return rememberPlan(opened.whole, run.id, () => planNaming(opened.whole, textsOf(opened)));
}

/** What the user is told before anything is sent. */
export const noticeOf = ({ subjects, texts }: NamingPlan, model: ChatModel): string =>
  `To name ${counted(subjects.length, 'topic')} with ${model.name}, ${counted(texts, 'text')} will be sent to ` +
  `${model.url.host}${travelsUnencrypted(model) ? ', unencrypted' : ''}, with the topics' terms and names.`;

export function checkHasSubjects({ subjects }: NamingPlan): void {
  if (subjects.length > 0) return;
  throw new InputError('There is no topic to name: typed names and junk are left alone. Clear a name to free it.');
}

/** Asks a chat model for names, and makes them one edit. If the server fails midway, those that it gave are kept. */
export async function nameRun(run: Run, model: ChatModel, context: NamingContext): Promise<Named> {
  const { workspace } = context;
  const plan = namingPlanOf(workspace, run);
  const isBanned = banTester({ analysis: workspace.matrices.analysis(run.matrix) }, plan.banned);
  const { given, kept, failure } = await askForNames(plan, model, isBanned, context);
  context.signal?.throwIfAborted();
  if (given.size === 0) {
    throw (
      failure ??
      new InputError(
        `No reply from ${model.url.host} had a usable name, so nothing was changed.`,
        cure`Check ${flag('url')}, or try a larger model.`,
      )
    );
  }
  const names = [...given].map(([{ id, label, size }, naming]) => ({ id, ...naming, was: { label, size } }));
  const { summary, revision } = await context.edit({
    run: runName(run.id),
    edit: { edit: 'name', model: model.name, names },
  });
  if (failure) {
    const done = ` What was done until then is one edit: ${summary}.`;
    throw endingIn(new InputError(failure.message + done), failure.cure && cure`${failure.cure}${done}`);
  }
  return {
    summary,
    revision,
    names: names.map(({ id, label, description = null, was }) => ({
      topic: topicName(id),
      was: was.label,
      label,
      description,
    })),
    kept: [...kept].map(([{ id, label }, reason]) => ({ topic: topicName(id), label, reason })),
  };
}
