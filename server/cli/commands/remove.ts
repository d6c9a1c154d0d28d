import { counted } from '../../../pipeline/core/wording.js';
import { remove as removeNamed } from '../../actions/remove.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';

export default function remove([name]: string[], flags: CommonFlags): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    terminal.result(removeNamed(workspace, name), ({ corpus, runs }) =>
      corpus === null ? `Removed ${name}.` : `Removed the corpus "${corpus}" and ${counted(runs.length, 'run')}.`,
    );
  });
}
