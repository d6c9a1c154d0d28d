import iconv from 'iconv-lite';

/** The numbers that Windows and Office give to encodings whose names are not "cp" and the number. */
const NAMES: Record<number, string> = {
  1200: 'utf-16le',
  10000: 'macintosh',
  10007: 'maccyrillic',
  10029: 'maccenteuro',
  20866: 'koi8-r',
  32768: 'macintosh',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

export type Decode = (bytes: Buffer) => string;

/** Decodes by the first of these names or code pages that is known, or else as Windows-1252. */
export function decodingBy(...labels: (string | number | undefined)[]): Decode {
  const names = labels.map((label) => (typeof label === 'number' ? (NAMES[label] ?? `cp${label}`) : label));
  const encoding = names.find((name) => name && iconv.encodingExists(name)) ?? 'windows-1252';
  return /^utf-?8$/i.test(encoding) ? (bytes) => bytes.toString() : (bytes) => iconv.decode(bytes, encoding);
}
