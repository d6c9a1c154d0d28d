import { createHash } from 'node:crypto';
import { Deserializer, Serializer } from 'node:v8';

/** Far below Redis's limit of 512 MB for a value, so that no one command keeps it from its other clients. */
const CHUNK_BYTES = 2 ** 20;
/** A smaller array travels inside its manifest. */
const SMALL_BYTES = 2 ** 14;
const ARRAY_TYPES = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

/** Plain data as the addresses of its chunks: the outline first, then each large array. */
export type ChunkManifest = { bytes: number; chunks: string[] }[];

export interface Packed {
  manifest: ChunkManifest;
  /** By address. They are views of the data, not copies. */
  chunks: Map<string, Buffer>;
}

/** Node documents these hooks for subclasses, but its types lack them. */
interface Hooks {
  _setTreatArrayBufferViewsAsHostObjects(flag: boolean): void;
  _writeHostObject(view: ArrayBufferView): void;
  _readHostObject(): ArrayBufferView;
}

/** A chunk's address is `prefix` and the hash of its content. */
export function pack(data: unknown, prefix = ''): Packed {
  const arrays: Buffer[] = [];
  const writer = new Serializer() as Serializer & Hooks;
  writer._setTreatArrayBufferViewsAsHostObjects(true);
  writer._writeHostObject = (view) => {
    const type = ARRAY_TYPES.findIndex((type) => view instanceof type);
    if (type < 0) throw new TypeError(`A job cannot carry a ${view.constructor.name}.`);
    const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
    writer.writeUint32(type);
    writer.writeDouble(bytes.length);
    if (bytes.length < SMALL_BYTES) writer.writeRawBytes(bytes);
    else arrays.push(bytes);
  };
  writer.writeHeader();
  writer.writeValue(data);

  const chunks = new Map<string, Buffer>();
  const manifest = [writer.releaseBuffer(), ...arrays].map((bytes) => ({
    bytes: bytes.length,
    chunks: Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, at) => {
      const chunk = bytes.subarray(at * CHUNK_BYTES, (at + 1) * CHUNK_BYTES);
      const address = prefix + createHash('sha256').update(chunk).digest('base64url');
      chunks.set(address, chunk);
      return address;
    }),
  }));
  return { manifest, chunks };
}

/** With SharedArrayBuffer as `Memory`, threads can read the large arrays without a copy. */
export async function unpack(
  manifest: ChunkManifest,
  fetch: (address: string) => Promise<Buffer>,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Promise<unknown> {
  const buffers: ArrayBufferLike[] = [];
  for (const { bytes, chunks } of manifest) {
    const whole = new Uint8Array(new (buffers.length === 0 ? ArrayBuffer : Memory)(bytes));
    for (const [at, address] of chunks.entries()) whole.set(await fetch(address), at * CHUNK_BYTES);
    buffers.push(whole.buffer);
  }
  const reader = new Deserializer(Buffer.from(buffers.shift()!)) as Deserializer & Hooks;
  reader._readHostObject = () => {
    const [type, bytes] = [ARRAY_TYPES[reader.readUint32()], reader.readDouble()];
    const buffer = bytes < SMALL_BYTES ? new Uint8Array(reader.readRawBytes(bytes)).buffer : buffers.shift();
    return new type(buffer as ArrayBuffer);
  };
  reader.readHeader();
  return reader.readValue();
}

export const addressesOf = (manifest: ChunkManifest): string[] => manifest.flatMap(({ chunks }) => chunks);
export const bytesOf = (manifest: ChunkManifest): number => manifest.reduce((total, { bytes }) => total + bytes, 0);
