/** Typed arrays are stored as their bytes, little-endian like every machine that runs WebAssembly natively. */
export const bytesOf = (array: ArrayBufferView): Buffer =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** A copy that starts at 0, as a typed array needs. */
export const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;
