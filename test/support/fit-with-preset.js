import { presetOf } from '../../pipeline/methods/published.js';
import { fitWith } from './fit.js';

/** As `fitWith`, but `preset` sets the other options, as it does in a run. */
export const fitWithPreset = (method, matrix, given) =>
  fitWith(method, matrix, { ...presetOf(method, given), ...given });
