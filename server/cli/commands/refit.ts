import { refitRequest } from '../../actions/edit/refit.js';
import type { FitFlags } from '../flags.js';
import { configFrom, meaningFrom, textOptionsFrom } from '../requests.js';
import { withWorkspace } from '../with-workspace.js';
import { fitAndPrint } from './run.js';

export default function refit([name]: string[], flags: FitFlags): Promise<void> {
  const changes = { text: textOptionsFrom(flags), config: configFrom(flags), meaning: meaningFrom(flags) };
  return withWorkspace(flags, (context) => fitAndPrint(refitRequest(context.workspace, name, changes), context));
}
