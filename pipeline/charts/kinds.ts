export const CHARTS = ['time', 'stacked', 'heatmap', 'score'] as const;
export type ChartKind = (typeof CHARTS)[number];
