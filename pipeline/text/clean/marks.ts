/** What a text may hold, as bits. Each spares a search of a text that lacks it. assembly/survey.ts finds them. */
export const MARKS = { name: 1, blob: 2, link: 4, notice: 8, placeholder: 16 } as const;

export type Survey = (text: string) => number;

/** Where there is no kernel, every search is made. */
export const NO_SURVEY: Survey = () => ~0;
