import { InputError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import type { Topic } from '../core/topic-tree.js';
import { ChatClient, RefusedQuestion } from './chat-client.js';
import type { ChatModel } from './chat-model.js';
import type { NamingPlan, Subject } from './plan.js';
import { messagesOf, questionAbout, REPLY_SCHEMA } from './question.js';
import { readReply, type Naming } from './reply.js';

/** When so many questions in a row are refused, the fault is not in their texts. */
const MOST_REFUSALS = 3;

export interface AskContext {
  progress: Progress;
  inform: (message: string) => void;
  signal?: AbortSignal;
}

export interface Answers {
  given: Map<Topic, Naming>;
  /** The topics whose reply was of no use, and why. */
  kept: Map<Topic, string>;
  /** Why the rest were not asked about. The names up to then are still good. */
  failure?: InputError;
}

/** One question at a time, so that each topic is told the new names of its children and earlier siblings. */
export async function askForNames(
  { subjects, banned }: NamingPlan,
  model: ChatModel,
  isBanned: (label: string) => boolean,
  context: AskContext,
): Promise<Answers> {
  const { given, kept }: Answers = { given: new Map(), kept: new Map() };
  const client = new ChatClient(model, context);
  const faultOf = (naming: Naming | undefined, { siblings }: Subject) => {
    if (!naming || client.holdsKey(`${naming.label} ${naming.description}`)) return 'the reply had no usable name';
    if (isBanned(naming.label)) return 'the new name had a banned word';
    const taken = siblings.map((sibling) => (given.get(sibling) ?? sibling).label.toLowerCase());
    return taken.includes(naming.label.toLowerCase()) ? 'a topic beside it has the new name' : undefined;
  };
  let refusals = 0;
  try {
    for (const [done, subject] of subjects.entries()) {
      context.progress('describing', done / subjects.length);
      try {
        const naming = readReply(await client.ask(messagesOf(questionAbout(subject, banned, given)), REPLY_SCHEMA));
        const fault = faultOf(naming, subject);
        if (fault) kept.set(subject.topic, fault);
        else given.set(subject.topic, naming!);
        refusals = 0;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const goesOn = error instanceof RefusedQuestion && ++refusals < Math.min(MOST_REFUSALS, subjects.length);
        if (!goesOn) return { given, kept, failure: error };
        kept.set(subject.topic, 'the server refused the question');
      }
    }
    return { given, kept };
  } finally {
    await client.close();
  }
}
