import { withCure, type Cure } from './cure.js';

/** Bad input or a bad option: something the user can put right. The message names the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
  /** The end of the message, if that names settings. */
  declare cure?: Cure;

  /** Give a cure alone if the very first sentence names a setting. */
  constructor(cause: string | Cure = '', more?: Cure | ErrorOptions) {
    if (Array.isArray(cause)) [cause, more] = ['', cause];
    const [cure, options] = Array.isArray(more) ? [more] : [undefined, more];
    super(cure ? withCure(cause, cure) : cause, options);
    if (cure) this.cure = cure;
  }
}

/** For a message that holds its cure already, as one does that was passed on. */
export const endingIn = <Failure extends Error>(error: Failure, cure: Cure | undefined): Failure =>
  Object.assign(error, cure && { cure });

export const cureOf = (error: unknown): Cure | undefined => (Object(error) as InputError).cure;

/** Also a quota, or a limit on a file's size. */
export const isDiskFull = (error: unknown): boolean =>
  ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((Object(error) as { code: string }).code);
