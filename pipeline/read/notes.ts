import { withCure, type Cure, type Cures, type Warn } from '../core/cure.js';
import { counted } from '../core/wording.js';
import type { Skipped } from './files.js';
import type { Findings, ReadOptions } from './options.js';
import type { ReadContext } from './reader.js';
import type { Roles } from './roles.js';

const MAX_WARNINGS = 20;
const MAX_SKIPS = 10_000;

/** Gathers what the readers of many files have to say, within bounds. */
export class Notes implements ReadContext {
  readonly suggested: Partial<Roles> = {};
  readonly wordings = new Map<string, string>();
  /** Of the warnings, and of the reasons for skipping. */
  cures?: Cures;
  readonly #skipped: Skipped[] = [];
  readonly #warnings = new Set<string>();
  readonly #findings = new Map<string, Set<unknown>>();
  #unlisted = { skips: 0, warnings: 0 };

  constructor(
    readonly options: ReadOptions,
    skipped: Skipped[],
  ) {
    for (const { source, reason } of skipped) this.skip(source, reason);
  }

  readonly skip = (source: string, reason: string, cure?: Cure): void => {
    if (this.#skipped.length >= MAX_SKIPS) return void this.#unlisted.skips++;
    this.#skipped.push({ source, reason });
    if (cure) (this.cures ??= {})[reason] = cure;
  };

  readonly warn: Warn = (cause, cure) => {
    if (this.#warnings.size >= MAX_WARNINGS) return void this.#unlisted.warnings++;
    const message = withCure(cause, cure);
    this.#warnings.add(message);
    if (cure) (this.cures ??= {})[message] = cure;
  };

  readonly found = (findings: Findings): void => {
    for (const [name, value] of Object.entries(findings)) {
      this.#findings.set(name, (this.#findings.get(name) ?? new Set()).add(value));
    }
  };

  readonly suggest = ({ text = [], ...others }: Partial<Roles>): void => {
    Object.assign(this.suggested, { ...others, ...this.suggested });
    if (text.length > 0) this.suggested.text = [...new Set([...(this.suggested.text ?? []), ...text])];
  };

  readonly describe = (wordings: Record<string, string>): void => {
    for (const [column, wording] of Object.entries(wordings)) this.wordings.set(column, wording);
  };

  get skipped(): Skipped[] {
    return this.#skipped;
  }

  get warnings(): string[] {
    const { skips, warnings } = this.#unlisted;
    const beyond = [
      skips > 0 && `${counted(skips, 'more row or file was', 'more rows or files were')} skipped than can be listed.`,
      warnings > 0 && `There ${warnings === 1 ? 'is' : 'are'} ${counted(warnings, 'more warning')} like these.`,
    ];
    return [...this.#warnings, ...beyond.filter((message) => message !== false)];
  }

  get findings(): Findings {
    return Object.fromEntries(
      [...this.#findings].filter(([, values]) => values.size === 1).map(([name, [value]]) => [name, value]),
    );
  }
}
