import { z } from 'zod';

const topic = z.string().describe("A topic's id.");
const documents = z.array(z.int().min(0)).describe('Their positions.');
const word = z.string().max(200);

const kind = <Kind extends string, Shape extends z.ZodRawShape>(name: Kind, about: string, shape: Shape) =>
  z
    .strictObject({
      revision: z.int().min(0).describe('That of the run as you saw it. The edit is refused if it has changed since.'),
      edit: z.literal(name),
      ...shape,
    })
    .describe(about);

export const editRequest = z.discriminatedUnion('edit', [
  kind('rename', 'Names a topic. A blank name gives it a label of the usual kind.', { topic, label: z.string() }),
  kind('split', 'Splits a leaf in two.', { topic }),
  kind('merge', "Makes topics one leaf, with the first one's id.", { topics: z.array(topic).min(1) }),
  kind('move', 'Puts a topic under another.', { topic, under: topic }),
  kind('group', 'Puts topics under a new branch.', { topics: z.array(topic), label: z.string().optional() }),
  kind('junk', 'Puts a topic under "Junk".', { topic }),
  kind('assign', 'Moves documents to a topic, to "outliers" or to "junk".', { documents: documents.min(1), topic }),
  kind('adopt', 'Gives every outlier its nearest topic.', {}),
  kind('create', 'Makes a topic from seed words, chosen documents or both.', {
    words: z.array(word).max(100).optional(),
    documents: documents.optional(),
    similar: z.boolean().optional().describe('Also take the documents that are closer to these than to their topic.'),
    label: z.string().optional(),
  }),
  kind('accept', 'Makes topics of the proposals that came with added documents.', {
    proposals: z.array(z.string()).optional().describe('Their ids. Absent, all that are still open.'),
    label: z.string().optional(),
  }),
  kind('ban', 'Keeps a word out of the labels.', { word }),
  kind('unban', 'Lets it back in.', { word }),
  kind('undo', 'Takes back the last edit.', {}),
  kind('redo', 'Makes an undone edit again.', {}),
  kind('reset', 'Goes back to the tree as fitted. This too can be undone.', {}),
]);
type WithoutRevision<Request> = Request extends unknown ? Omit<Request, 'revision'> : never;
export type EditChoice = WithoutRevision<z.infer<typeof editRequest>>;

export const edited = z.object({
  summary: z.string().describe('What was done, fit to show to a person.'),
  topic: z.string().nullable().describe('The topic that shows it best.'),
  revision: z.int().min(0),
});
export type Edited = z.infer<typeof edited>;
