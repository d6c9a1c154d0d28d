import { InputError } from '../../core/errors.js';
import { element, FONTS, textAt, type Picture } from './svg.js';

/** Twice the size stays sharp on fine screens and in print. */
const SCALES = [2, 1];
/** Viewers refuse a longer side, and drawing takes four bytes a pixel. */
const [LONGEST_SIDE, MAX_PIXELS] = [32_767, 40_000_000];

export async function asPng({ svg, width, height }: Picture): Promise<Uint8Array> {
  const scale = SCALES.find(
    (scale) => scale * Math.max(width, height) <= LONGEST_SIDE && scale ** 2 * width * height <= MAX_PIXELS,
  );
  if (!scale) throw new InputError('This tree is too large for a PNG. Export it as SVG, or with fewer topics.');
  const { renderAsync } = await import('@resvg/resvg-js').catch(() => {
    throw new InputError('The library that draws PNG files is not installed for this system. Export SVG instead.');
  });

  // With no font, the library leaves all text out and says nothing.
  const letter = textAt(0, 5, 10, 'M', { 'font-family': FONTS });
  const trial = element('svg', { xmlns: 'http://www.w3.org/2000/svg', width: 10, height: 10 }, letter);
  if (!(await renderAsync(trial, { logLevel: 'off' })).pixels.some(Boolean)) {
    throw new InputError('This system has no font for the labels. Install Inter or DejaVu Sans, or export SVG.');
  }
  return (await renderAsync(svg, { fitTo: { mode: 'zoom', value: scale }, logLevel: 'off' })).asPng();
}
