import type { ComplexVector } from '../../../numeric/complex.ts';
import { addMultiple, dot } from '../../../numeric/vectors.ts';
import type { Loading, Site } from '../problem/problem.ts';
import { weighByThd } from '../problem/sensitivity.ts';

/**
 * One filter's steepest way down the sum of squared THD, order by order. With a multiplier μ on its rms current,
 * the KKT conditions give the current −slope / (curvature + μ) at each order (Grady, Samotyj and Noyola).
 */
export class Descent {
  readonly curvatures: number[];
  private readonly slopes: ComplexVector[];

  /** `slopes` is `thdSlopes` of the loading as it stands. */
  constructor(loading: Loading, site: Site, slopes: ComplexVector[]) {
    this.slopes = slopes.map(
      (all) => new Float64Array(site.ports.flatMap((port) => [all[2 * port], all[2 * port + 1]])),
    );
    this.curvatures = this.slopes.map((slope, index) => {
      const length = dot(slope, slope);
      if (length === 0) return Infinity;
      const response = loading.responses[index];
      const change = new Float64Array(response.base.length);
      site.ports.forEach((port, at) =>
        addMultiple(change, response.column(port), slope[2 * at], slope[2 * at + 1]),
      );
      return dot(change, weighByThd(loading.percentPerUnit, change)) / length;
    });
  }

  /** Entry `order·ports + port`. */
  currents(multiplier: number): ComplexVector {
    return new Float64Array(
      this.slopes.flatMap((slope, index) =>
        [...slope].map((part) => -part / (this.curvatures[index] + multiplier)),
      ),
    );
  }
}
