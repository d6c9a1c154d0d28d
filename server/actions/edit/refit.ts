import type { Workspace } from '../../../data/workspace.js';
import type { FitConfig } from '../../../pipeline/fit/fit-config.js';
import { SINGLE_ROLES } from '../../../pipeline/read/roles.js';
import type { GivenTextOptions } from '../../../pipeline/text/options.js';
import { rulesOf } from '../../../pipeline/text/rules.js';
import type { FitRequest } from '../fit.js';
import { findRun, runName } from '../names.js';
import { meaningChoiceOf, type MeaningOptions } from '../../../pipeline/embed/choice.js';

/** A request for a run like an earlier one but for some changes, which takes over that one's typed names and text rules. */
export function refitRequest(
  workspace: Workspace,
  name: string,
  changes: { text?: GivenTextOptions; config: Partial<FitConfig>; meaning?: MeaningOptions },
): FitRequest & { corpus: string } {
  const { id, corpus, matrix, roles, config, streamed } = findRun(workspace, name);
  const sameMethod = (changes.config.method ?? config.method) === config.method;
  // The old options would outrank a new preset.
  const samePreset = (changes.config.options?.preset ?? config.options.preset) === config.options.preset;
  const options = { ...(sameMethod && samePreset && config.options), ...changes.config.options };
  // A title that was shown and not analysed stays so: given beside `text`, it would be added to it.
  const stored = workspace.corpora.get(corpus)!;
  const changed = SINGLE_ROLES.filter((role) => roles[role] !== stored.roles[role]);
  return {
    corpus: stored.name,
    read: {
      text: roles.text,
      ...(roles.features && { features: roles.features }),
      dateOrder: roles.dateOrder,
      ...Object.fromEntries(changed.map((role) => [role, roles[role] ?? ''])),
    },
    text: { ...workspace.matrices.get(matrix)!.settings.options, ...changes.text },
    rules: rulesOf(workspace.matrices.analysis(matrix)),
    config: { ...config, ...changes.config, options, meaning: meaningChoiceOf(changes.meaning ?? {}, config.meaning) },
    memory: streamed?.memory,
    namesFrom: runName(id),
  };
}
