/** The encoders' PCM buffers are megabytes each, so one track hands them on to the next. */
const spareRings = new Set<ArrayBuffer>();

export function borrowRing(bytes: number): Buffer<ArrayBuffer> {
  const spare = [...spareRings].find(({ byteLength }) => byteLength >= bytes && byteLength < bytes * 3);
  if (spare) spareRings.delete(spare);
  else spareRings.clear();
  return Buffer.from(spare ?? new ArrayBuffer(bytes), 0, bytes);
}

export function returnRing({ buffer }: Buffer<ArrayBuffer>): void {
  spareRings.add(buffer);
}
