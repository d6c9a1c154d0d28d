// How a message ends: what the user can do. It is data, so that the page can put its controls in place of the flags.

/** `text` is as the command prints it. A part with a `flag` stands for that setting. */
export interface Part {
  text: string;
  flag?: string;
  value?: string;
}

export type Cure = Part[];

/** By the whole message that each one ends. */
export type Cures = Record<string, Cure>;

export interface Warned {
  warnings: string[];
  cures?: Cures;
}

export type Warn = (cause: string, cure?: Cure) => void;

export function flag(name: string, value?: string | number): Cure {
  const text = `${name.length === 1 ? '-' : '--'}${name}`;
  return [value === undefined ? { text, flag: name } : { text: `${text} ${value}`, flag: name, value: String(value) }];
}

/** cure`Use ${flag('header', 0)}.` Any string that is put in stays text, whatever it looks like. */
export const cure = (texts: TemplateStringsArray, ...values: (string | number | Cure)[]): Cure =>
  texts
    .flatMap((text, at) => [text, values[at] ?? ''])
    .flatMap((piece) => (Array.isArray(piece) ? piece : piece === '' ? [] : { text: String(piece) }));

/** The whole message, as the command prints it. */
export const withCure = (cause: string, cure: Cure = []): string =>
  [cause, cure.map(({ text }) => text).join('')].filter(Boolean).join(' ');

export function addWarning(warned: Warned, cause: string, cure?: Cure): void {
  const message = withCure(cause, cure);
  warned.warnings.push(message);
  if (cure) warned.cures = { ...warned.cures, [message]: cure };
}

/** The cures of just these messages, or nothing if they have none. */
export function curesAmong(messages: string[], cures: Cures = {}): Cures | undefined {
  const cured = messages.filter((message) => Object.hasOwn(cures, message));
  return cured.length > 0 ? Object.fromEntries(cured.map((message) => [message, cures[message]])) : undefined;
}
