import { expect, test } from 'vitest';
import { readNpy } from '../../../pipeline/encoder/npy.js';
import { scratch } from '../../support/scratch.js';

function npy(type, shape, body, order = 'False') {
  const header = `{'descr': '${type}', 'fortran_order': ${order}, 'shape': (${shape}), }\n`;
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\x00', 'latin1'),
    Buffer.from([header.length, 0]),
    Buffer.from(header),
    body,
  ]);
}
const bytes = (Type, values) => Buffer.from(new Type(values).buffer);
const read = (content) => readNpy(scratch().write('vectors.npy', content));
const VALUES = [1, -2, 0.5, 0, 3, 2 ** -24];
const floats = bytes(Float32Array, VALUES);

test.each([
  ['<f4', floats],
  ['>f4', bytes(Float32Array, VALUES).swap32()],
  ['<f8', bytes(Float64Array, VALUES)],
  ['>f2', bytes(Uint16Array, [0x3c00, 0xc000, 0x3800, 0, 0x4200, 1]).swap16()],
  ['<f4', bytes(Float32Array, [1, 0, -2, 3, 0.5, 2 ** -24]), 'True'],
])('reads %s', (type, body, order = 'False') => {
  expect(read(npy(type, '2, 3', body, order))).toEqual({ rows: 2, dimensions: 3, values: new Float32Array(VALUES) });
});

test.each([
  [/not a .npy file.*numpy\.save/, '1,2,3'],
  [/archive/, 'PK\x03\x04'],
  [/type <i4/, npy('<i4', '2, 3', floats)],
  [/shape \(6\)/, npy('<f4', '6,', floats)],
  [/cut short/, npy('<f4', '2000000000, 3', floats)],
  [/more after/, npy('<f4', '1, 3', floats)],
  [/Row 2 .*NaN/, npy('<f4', '2, 1', bytes(Float32Array, [1, NaN]))],
])('refuses with %s', (message, content) => expect(() => read(content)).toThrow(message));
