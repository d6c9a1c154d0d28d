import * as answers from '../../query/insights.js';
import { onStored } from './stored.js';

export const findInsights = onStored(answers.findInsights);
