/** The option that sets the weight of one term of an objective. */
export const weightOption = (value: number, description: string) =>
  ({ type: 'number', default: value, min: 0, max: 1e6, description }) as const;
