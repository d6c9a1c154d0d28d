import type { Method } from '../../../pipeline/core/method.js';
import { listMethods } from '../../../pipeline/methods/registry.js';
import type { CommonFlags } from '../flags.js';
import { Terminal } from '../terminal.js';

export default function methods(_: string[], flags: CommonFlags): void {
  new Terminal(flags).result(listMethods(), (all) => all.map(format).join('\n\n'));
}

function format({ name, summary, citation, limits, options }: Method): string {
  const settings = Object.entries(options).map(
    ([option, spec]) => `--set ${option}=${spec.default}: ${spec.description}`,
  );
  return [name, summary, citation, ...(limits ? [limits] : []), ...settings].join('\n  ');
}
