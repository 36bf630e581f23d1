import { addScaled, dot } from './vectors.ts';

/** How many earlier steps are mixed. */
const DEPTH = 6;
/** A step that the earlier ones span this nearly adds only noise. */
const LEAST_INDEPENDENCE = 1e-6;

/**
 * Anderson's acceleration of an iteration x ← g(x): the next x is the mix of the last few g whose residuals
 * g − x cancel best. The changes of the residual are kept orthonormal, and those of g follow them.
 */
export class Anderson {
  private readonly residualChanges: Float64Array[] = [];
  private readonly valueChanges: Float64Array[] = [];
  private last: { residual: Float64Array; value: Float64Array; size: number } | undefined;

  /** Replaces `x` with the next point, given `value` = g(x). */
  advance(x: Float64Array, value: Float64Array): void {
    const { residualChanges, valueChanges, last } = this;
    const residual = value.slice();
    addScaled(residual, -1, x);
    const size = dot(residual, residual);
    // A residual that grows shows the history to be no guide.
    if (residualChanges.length === DEPTH || (last && size > last.size))
      residualChanges.length = valueChanges.length = 0;
    if (last && size <= last.size) {
      addScaled(last.residual, -1, residual);
      addScaled(last.value, -1, value);
      this.remember(last.residual, last.value);
    }
    this.last = { residual, value: value.slice(), size };
    x.set(value);
    residualChanges.forEach((change, step) => addScaled(x, -dot(change, residual), valueChanges[step]));
  }

  private remember(residualChange: Float64Array, valueChange: Float64Array): void {
    const whole = Math.sqrt(dot(residualChange, residualChange));
    this.residualChanges.forEach((earlier, step) => {
      const along = dot(earlier, residualChange);
      addScaled(residualChange, -along, earlier);
      addScaled(valueChange, -along, this.valueChanges[step]);
    });
    const length = Math.sqrt(dot(residualChange, residualChange));
    if (!(length > LEAST_INDEPENDENCE * whole)) return;
    for (let i = 0; i < residualChange.length; i++) {
      residualChange[i] /= length;
      valueChange[i] /= length;
    }
    this.residualChanges.push(residualChange);
    this.valueChanges.push(valueChange);
  }
}
