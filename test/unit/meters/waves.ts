/** rms, order and degrees on a cosine reference. */
export const distorted = [
  [100, 1, 30],
  [4, 5, 170],
  [3, 7, -20],
];

export function wave(parts, hz) {
  return (seconds) =>
    parts.reduce(
      (sum, [rms, order, degrees]) =>
        sum + Math.SQRT2 * rms * Math.cos(2 * Math.PI * (order * hz * seconds + degrees / 360)),
      0,
    );
}
