import { z } from 'zod';
import { count, cure, cures } from './fields.js';
import { optionValues, questions, roles, wordings } from './runs.js';

const column = z.string().optional().describe('A column\'s name, or "" for none. Absent, it is guessed.');

export const readOptions = z.strictObject({
  text: z.array(z.string()).optional(),
  title: column,
  id: column,
  label: column,
  date: column,
  dateOrder: z.enum(['day', 'month']).optional(),
  inputFormat: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().optional(),
  header: count.optional(),
  headerRows: count.optional(),
  sheet: z.string().optional(),
  split: z.enum(['lines', 'paragraphs', 'none']).optional(),
  passages: z.boolean().optional(),
  eachAnswer: z.boolean().optional(),
  dropDuplicates: z.boolean().optional(),
});
export type ReadChoices = z.infer<typeof readOptions>;

const textOptions = z.strictObject({
  language: z.string().optional(),
  stopWords: z.array(z.string()).optional(),
  keepWords: z.array(z.string()).optional(),
  keepNonAnswers: z.boolean().optional(),
  forms: z.string().optional(),
  phrases: z.boolean().optional(),
  dropQuotes: z.boolean().optional(),
});

export const upload = z.object({ upload: z.string(), files: count, bytes: count });
export type Upload = z.infer<typeof upload>;

export const meaningOffer = z.object({
  reason: z.enum(['short', 'languages']).nullable().describe('Why grouping by meaning is recommended, if it is.'),
  encoder: z.string(),
  downloadBytes: count.describe('0 if the encoder is on this machine.'),
  seconds: count.describe('Roughly how long encoding would take.'),
});
export type MeaningOffer = z.infer<typeof meaningOffer>;

/** A request cannot name an encoder or a file: it would make the server read or download what it says. */
export const meaningFields = {
  meaning: z.boolean().optional().describe('Group by meaning as well as by words.'),
  maxEncoded: z
    .union([z.int(), z.literal('all')])
    .optional()
    .describe('How many different texts to encode.'),
};

export const preview = z.object({
  name: z.string().describe('A name for the corpus.'),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.string())).describe('The first few that have text, with long cells shortened.'),
  documents: count.describe('How many were read for the preview.'),
  complete: z.boolean().describe('Whether that is all of them.'),
  roles,
  wordings: wordings.optional(),
  questions: questions.optional(),
  findings: z.object({
    inputFormat: z.string().optional(),
    encoding: z.string().optional(),
    separator: z.string().optional(),
    header: count.optional(),
    headerRows: count.optional(),
    sheet: z.string().optional(),
    sheets: z.array(z.string()).optional(),
    split: z.enum(['lines', 'paragraphs', 'none']).optional(),
  }),
  languages: z.array(z.object({ code: z.string(), documents: count })).describe('Of the first few hundred.'),
  meaning: meaningOffer.optional().describe('Absent for a matrix, which has no texts.'),
  skipped: z.array(z.object({ source: z.string(), reason: z.string() })),
  warnings: z.array(z.string()),
  cures,
});
export type Preview = z.infer<typeof preview>;

export const fitRequest = z.strictObject({
  upload: z.string().optional().describe('An upload to read. Give this, `corpus` or `refit`.'),
  corpus: z.string().optional(),
  refit: z
    .string()
    .optional()
    .describe('A run, whose settings hold unless others are given, and whose typed names carry over.'),
  name: z.string().optional().describe("The new corpus's name."),
  read: readOptions.optional(),
  text: textOptions.optional(),
  method: z.string().optional(),
  k: z.int().nullable().optional().describe('null lets the method pick.'),
  seed: z.int().optional(),
  options: optionValues.optional(),
  themes: z.boolean().optional().describe('Give each document the themes of its sentences and clauses too.'),
  ...meaningFields,
});
export type FitChoices = z.infer<typeof fitRequest>;

export const job = z.object({
  job: z.string(),
  title: z.string().describe("The corpus's name."),
  state: z.enum(['waiting', 'running', 'done', 'failed', 'cancelled', 'interrupted']),
  stage: z
    .enum(['waiting', 'reading', 'counting', 'downloading', 'encoding', 'fitting', 'describing', 'saving'])
    .nullable()
    .describe('"waiting" is for a worker, with --redis.'),
  fraction: z.number().describe('Of the stage, from 0 to 1.'),
  secondsLeft: count.nullable().describe('Of the stage, while downloading or encoding.'),
  run: z.string().nullable().describe('When a fit is done.'),
  comparison: z.string().optional().describe('The comparison that it works on.'),
  error: z.string().nullable().describe('When it has failed or was interrupted: the cause and the cure.'),
  cure: cure.optional(),
  command: z.string().optional().describe('When a command was interrupted: what to type again.'),
  started: z.string().optional().describe('When it was interrupted: the time at which it began.'),
});
export type Job = z.infer<typeof job>;
export type InterruptedJob = Pick<Job, 'job' | 'title' | 'comparison' | 'command'> & { started: string; error: string };

const optionSpec = z.object({
  type: z.enum(['boolean', 'number', 'integer', 'string', 'choice']),
  description: z.string(),
  default: optionValues.valueType,
  min: z.number().optional(),
  max: z.number().optional(),
  choices: z.array(z.string()).readonly().optional(),
});

/** What the page's forms are made from. */
export const choices = z.object({
  methods: z.array(
    z.object({
      name: z.string(),
      summary: z.string(),
      citation: z.string(),
      needs: z.array(z.string()),
      takesMeaning: z.boolean(),
      options: z.record(z.string(), optionSpec),
    }),
  ),
  compared: z.array(z.string()).describe('The methods of a comparison that names none.'),
  languages: z.array(z.object({ code: z.string(), name: z.string() })),
  encodings: z.array(z.object({ code: z.string(), name: z.string() })),
  uploadBytes: count.describe('The most that one upload may hold.'),
});
export type Choices = z.infer<typeof choices>;

export const previewRequest = fitRequest.pick({ read: true, text: true });

export const removed = z.object({ corpus: z.string().nullable(), runs: z.array(z.string()) });

export const failure = z.object({
  error: z.string().describe('The cause and the cure, fit to show to a person.'),
  cure: cure.optional(),
});
