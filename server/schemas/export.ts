import { z } from 'zod';
import { CHARTS } from '../../pipeline/charts/kinds.js';
import { ABILITIES, EXPORT_FORMATS, GROUPS, VIEWS } from '../actions/export/formats.js';
import { scope } from './browse.js';
import { insightChoices } from './insights.js';

const formatName = z.enum(EXPORT_FORMATS);

export const exportQuery = scope.extend({
  ...insightChoices.shape,
  format: formatName.default('csv').describe('A format of several files comes as a zip.'),
  fitted: z.stringbool().optional().describe('"true" for the run as it was fitted, without its edits.'),
  soft: z.stringbool().optional().describe('"true" adds each document\'s shares of the leaves.'),
  view: z.enum(VIEWS).optional().describe('The kind of picture. Absent, the map.'),
  chart: z.enum(CHARTS).optional().describe('A chart across topics instead, in the format svg, png or csv.'),
  level: z.coerce
    .number()
    .int()
    .min(1)
    .optional()
    .describe("The chart's level of the tree; 1 is the top. Absent, the leaves."),
});
export type ExportQuery = z.infer<typeof exportQuery>;

export const exportChoices = z.object({
  edited: z.boolean().describe('Whether `fitted` makes a difference.'),
  formats: z.array(
    z.object({
      name: formatName,
      title: z.string(),
      about: z.string(),
      group: z.enum(GROUPS),
      takes: z.array(z.enum(ABILITIES)).describe('With "scope", it takes a topic and a filter.'),
    }),
  ),
});
export type ExportChoices = z.infer<typeof exportChoices>;
