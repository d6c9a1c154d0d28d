import { timeLeftGauge, type Progress, type Stage } from '../../pipeline/core/progress.js';
import { roughTime } from '../../pipeline/layout/rough-time.js';
import type { CommonFlags } from './flags.js';
import { print } from './standard-output.js';

const STAGE_NAMES: Record<Exclude<Stage, 'waiting'>, string> = {
  reading: 'Reading',
  counting: 'Counting terms',
  downloading: 'Downloading the encoder',
  encoding: 'Encoding texts',
  fitting: 'Finding topics',
  describing: 'Naming topics',
  saving: 'Saving',
};
const BAR_WIDTH = 24;

/** Users' text with no control characters, which a terminal would obey. */
export const printable = (text: string): string => text.replace(/(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** Results go to standard output; progress, notes and warnings to standard error. */
export class Terminal {
  readonly #timeLeft = timeLeftGauge();
  #barShown = false;
  #lastProgress = performance.now();

  constructor(private readonly flags: CommonFlags) {}

  /** A bar on a terminal; a line now and then in a log. Quick work shows neither. */
  readonly progress: Progress = (stage, fraction) => {
    const { isTTY } = process.stderr;
    // That is said in a note.
    if (stage === 'waiting') return;
    const left = this.#timeLeft(stage, fraction);
    if (this.flags.quiet || performance.now() - this.#lastProgress < (isTTY ? 100 : 2000)) return;
    this.#lastProgress = performance.now();
    const percent = `${Math.floor(fraction * 100)}%${left === null ? '' : `, ${roughTime(left)} left`}`;
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(
      isTTY ? `\r\x1b[K${bar} ${STAGE_NAMES[stage]} ${percent}` : `${STAGE_NAMES[stage]} ${percent}\n`,
    );
    this.#barShown = isTTY;
  };

  readonly inform = (message: string): void => {
    this.clearProgress();
    if (!this.flags.quiet) console.error(printable(message));
  };

  readonly logger = { inform: this.inform, warn: (warning: string) => this.warn([warning]) };

  warn(warnings: string[]): void {
    this.clearProgress();
    for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
  }

  result<Result>(result: Result, asText: (result: Result) => string): void {
    this.clearProgress();
    print(`${this.flags.json ? JSON.stringify(result, null, 2) : printable(asText(result))}\n`);
  }

  clearProgress(): void {
    if (this.#barShown) process.stderr.write('\r\x1b[K');
    this.#barShown = false;
  }
}
