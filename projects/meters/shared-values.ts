/** Readings that pass between a worker and the main thread without being copied, which would double them. */
export const sharedValues = (count: number): Float32Array =>
  new Float32Array(new SharedArrayBuffer(count * Float32Array.BYTES_PER_ELEMENT));
