import { describeRange } from '../../../pipeline/core/options.js';
import { findMethod, listMethods, type KnownMethod } from '../../../pipeline/methods/registry.js';
import { particularsOf } from '../../../pipeline/methods/published.js';
import type { CommonFlags } from '../flags.js';
import { Terminal } from '../terminal.js';

export default function methods([name]: string[], flags: CommonFlags): void {
  const terminal = new Terminal(flags);
  if (name !== undefined) return terminal.result(findMethod(name), inFull);
  terminal.result(listMethods(), (all) => [...all.map(inBrief), MORE].join('\n\n'));
}

const MORE = '"topictree methods NAME" adds what a paper prints, and where the method departs from it.';

function inBrief({ name, summary, citation, limits, options }: KnownMethod): string {
  const settings = Object.entries(options).map(
    ([option, spec]) => `--set ${option}=${spec.default}: ${spec.description}`,
  );
  return [name, summary, citation, ...(limits ? [limits] : []), ...settings].join('\n  ');
}

function inFull(method: KnownMethod): string {
  const facts = particularsOf(method, (setting) => setting).map(([what, text]) => `${what}: ${text}`);
  const settings = Object.entries(method.options).map(
    ([option, spec]) => `  --set ${option}=${spec.default} (${describeRange(spec)})\n      ${spec.description}`,
  );
  return [`${method.name}: ${method.summary}`, ...facts, ['Options:', ...settings].join('\n')].join('\n\n');
}
