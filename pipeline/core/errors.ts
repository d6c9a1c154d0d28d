/** Bad input or a bad option: something the user can put right. The message names the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Also a quota, or a limit on a file's size. */
export const isDiskFull = (error: unknown): boolean =>
  ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((Object(error) as { code: string }).code);
