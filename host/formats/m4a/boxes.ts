export function box(type: string, ...content: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type, 'latin1'), ...content]);
  bytes.writeUInt32BE(bytes.length);
  return bytes;
}

/** 32-bit numbers, as nearly every field of a box is. */
export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

/** A 64-bit number, as two words. */
export function long(value: number): [number, number] {
  return [Math.floor(value / 2 ** 32), value % 2 ** 32];
}

export function handler(kind: string, maker = '\0\0\0\0'): Buffer {
  return box('hdlr', words(0, 0), Buffer.from(kind + maker, 'latin1'), Buffer.alloc(9));
}
