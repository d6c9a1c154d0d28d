export interface Decoder {
  name: string;
  decode: (bytes: Buffer, last: boolean) => string;
}

/** A streaming decoder for an encoding, under any of its names; undefined if there is none. */
export async function decoderFor(label: string): Promise<Decoder | undefined> {
  const builtIn = builtInDecoder(/^utf[-_]?8([-_]?(sig|bom))?$/i.test(label) ? 'utf-8' : label);
  const name = builtIn?.encoding ?? label.trim().toLowerCase();
  if (name !== 'utf-8' && !/^(base64|hex)$/.test(name)) {
    // Preferred, because some releases of Node take Windows-1252 for Latin-1 and lose its quotes and dashes.
    const { default: iconv } = await import('iconv-lite');
    if (iconv.encodingExists(name)) {
      const decoder = iconv.getDecoder(name);
      return { name, decode: (bytes, last) => decoder.write(bytes) + (last ? (decoder.end() ?? '') : '') };
    }
  }
  return builtIn && { name, decode: (bytes, last) => builtIn.decode(bytes, { stream: !last }) };
}

function builtInDecoder(label: string) {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}
