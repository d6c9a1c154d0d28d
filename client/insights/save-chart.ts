import { BYTE_ORDER_MARK, type Chart } from '../../pipeline/charts/charts.js';
import { saveFile } from '../export/download.js';

/** Twice the size, as the command draws it, unless that is more than every browser's canvas holds. */
const [SCALE, LONGEST_SIDE, MOST_PIXELS] = [2, 16_384, 16_000_000];

async function asPng({ svg, width, height }: Chart): Promise<Blob> {
  const scale = Math.min(SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  if (scale < 1) throw new Error('This chart is too large for a PNG. Save it as SVG, or with fewer topics.');
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(Math.floor(scale * width), Math.floor(scale * height));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export const CHART_FILES = {
  svg: ({ svg }: Chart) => new Blob([svg], { type: 'image/svg+xml' }),
  png: asPng,
  csv: ({ csv }: Chart) => new Blob([BYTE_ORDER_MARK, csv], { type: 'text/csv' }),
};

/** Made in the browser, so that an exported file can do it too. */
export const saveChart = async (chart: Chart, name: string, format: keyof typeof CHART_FILES): Promise<void> =>
  saveFile(await CHART_FILES[format](chart), `${name}.${format}`);
