import { covers } from '../core/studies/passive/compensation/pareto.ts';

/** The volume that the points dominate, up to the reference point, by slices along the last objective. */
export function hypervolume(points, reference) {
  const last = reference.length - 1;
  const inside = points.filter((point) =>
    covers(
      reference.map((_, k) => point[k]),
      reference,
    ),
  );
  if (last === 0) return inside.reduce((most, point) => Math.max(most, reference[0] - point[0]), 0);
  inside.sort((a, b) => a[last] - b[last]);
  return inside.reduce((volume, point, index) => {
    const depth = (inside[index + 1] ?? reference)[last] - point[last];
    return volume + depth * hypervolume(inside.slice(0, index + 1), reference.slice(0, last));
  }, 0);
}
