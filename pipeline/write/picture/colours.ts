import type { Item } from '../../layout/tree-model.js';

// The light theme of client/styles/base.css, in sRGB, since few viewers of SVG know OKLCH.
export const TEXT = '#1c1f23';
export const MUTED = '#5b6068';
export const UNMATCHED = '#e9e9e5';

export function shadesOf({ hue }: Pick<Item, 'hue'>) {
  const shade = (lightness: number, chroma: number) =>
    fromOklch(lightness, hue === undefined ? 0.12 * chroma : chroma, hue ?? 255);
  return { colour: shade(0.6, 0.14), fill: shade(0.87, 0.065), tint: shade(0.95, 0.025), ink: shade(0.3, 0.07) };
}

/** The fill of a tile on a filtered map, as in client/styles/picture.css. */
export const fillOfShade = (shade: number): string =>
  shade === 0 ? UNMATCHED : fromOklch(0.99 - 0.06 * shade, 0.028 * shade, 255);

/** Björn Ottosson's Oklab, as CSS Color 4 gives it: from lightness, a and b to the cones, and from those to light. */
const TO_CONES = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const TO_LINEAR_RGB = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

const times = (matrix: number[][], vector: number[]) =>
  matrix.map((row) => row.reduce((sum, value, at) => sum + value * vector[at], 0));

function fromOklch(lightness: number, chroma: number, hue: number): string {
  const angle = (hue * Math.PI) / 180;
  const roots = times(TO_CONES, [lightness, chroma * Math.cos(angle), chroma * Math.sin(angle)]);
  const cones = roots.map((root) => root ** 3);
  const bytes = times(TO_LINEAR_RGB, cones).map((light) => {
    const encoded = light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
    return Math.round(255 * Math.min(1, Math.max(0, encoded)));
  });
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
