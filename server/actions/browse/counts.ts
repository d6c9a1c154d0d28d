import * as answers from '../../query/counts.js';
import { onStored } from './stored.js';

export const countMatches = onStored(answers.countMatches);
export const listFacets = onStored(answers.listFacets);
export const breakDown = onStored(answers.breakDown);
export const traceOverTime = onStored(answers.traceOverTime);
