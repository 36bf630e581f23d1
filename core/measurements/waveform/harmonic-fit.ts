import { complex, complexVector, entry, magnitude, setEntry } from '../../numeric/complex.ts';
import type { Complex, ComplexVector } from '../../numeric/complex.ts';
import { HIGHEST_ORDER } from '../recording.ts';

/** A stretch of evenly spaced samples, and the fundamental's advance from one to the next. */
export interface Window {
  start: number;
  length: number;
  radiansPerSample: number;
}

const MOST_SWEEPS = 60;
const SETTLED = 1e-9;

/** The highest order that stays clear of its own alias. */
export function highestResolvedOrder(radiansPerSample: number): number {
  const samplesPerCycle = (2 * Math.PI) / radiansPerSample;
  return Math.min(HIGHEST_ORDER, Math.floor((samplesPerCycle - 0.9) / 2));
}

/** The mean of x·e^(−j·order·θ), with θ zero at the middle of the window, by Goertzel's recurrence. */
export function spectralLine(samples: Float32Array, window: Window, order: number): Complex {
  const { start, length } = window;
  const step = order * window.radiansPerSample;
  const twiceCosine = 2 * Math.cos(step);
  let last = 0;
  let before = 0;
  for (let n = start; n < start + length; n++) {
    const next = samples[n] - before + twiceCosine * last;
    before = last;
    last = next;
  }
  const toMiddle = (step * (length - 1)) / 2;
  return complex(
    (last * Math.cos(toMiddle) - before * Math.cos(toMiddle + step)) / length,
    (before * Math.sin(toMiddle + step) - last * Math.sin(toMiddle)) / length,
  );
}

/** How much of a line shows in another that lies `first`, `first + 1`, … orders away: Dirichlet's kernel. */
function leakage({ length, radiansPerSample }: Window, first: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, index) => {
    const half = ((first + index) * radiansPerSample) / 2;
    return Math.abs(half) < 1e-12 ? 1 : Math.sin(length * half) / (length * Math.sin(half));
  });
}

/**
 * Fits x = Σ c(h)·e^(jhθ), h from −H to H, to a window by least squares. When the window holds whole cycles
 * this is the discrete Fourier transform. When the sampling is not locked to the grid it also removes the
 * leakage of the fraction of a sample that is left over, so nothing needs resampling.
 */
export class HarmonicFit {
  readonly highestOrder: number;
  private readonly window: Window;
  private readonly kernels = new Map<number, Float64Array>();

  constructor(window: Window, highestOrder = highestResolvedOrder(window.radiansPerSample)) {
    this.window = window;
    this.highestOrder = Math.min(highestOrder, Math.floor((window.length - 1) / 2));
  }

  /** c(0) to c(H). An order's rms phasor at the middle of the window is √2·c(h). */
  coefficients(samples: Float32Array): ComplexVector {
    const lines = Array.from({ length: this.highestOrder + 1 }, (_, order) =>
      spectralLine(samples, this.window, order),
    );
    const size = Math.max(...lines.map(magnitude));
    const fit = complexVector(lines.length);
    // The normal equations are nearly diagonal, so Gauss-Seidel settles in a few sweeps.
    for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > SETTLED * size; sweep++) {
      change = 0;
      for (const [order, line] of lines.entries()) {
        const explained = this.explained(fit, order, 0);
        const rest = complex(line.re - explained.re, line.im - explained.im);
        const now = entry(fit, order);
        setEntry(fit, order, complex(now.re + rest.re, order === 0 ? 0 : now.im + rest.im));
        change = Math.max(change, magnitude(rest));
      }
    }
    return fit;
  }

  /** The squared size of the line `offset` orders beside an order, without what the harmonics leak into it. */
  sideLineSquared(samples: Float32Array, fit: ComplexVector, order: number, offset: number): number {
    const line = spectralLine(samples, this.window, order + offset);
    const explained = this.explained(fit, order, offset);
    return (line.re - explained.re) ** 2 + (line.im - explained.im) ** 2;
  }

  /** The spectral line that the fitted harmonics alone would give at `order + offset`. */
  private explained(fit: ComplexVector, order: number, offset: number): Complex {
    const highest = this.highestOrder;
    let kernel = this.kernels.get(offset);
    if (!kernel) this.kernels.set(offset, (kernel = leakage(this.window, offset - highest, 3 * highest + 1)));
    const centre = highest + order;
    let re = fit[0] * kernel[centre];
    let im = 0;
    for (let h = 1; h <= highest; h++) {
      re += fit[2 * h] * (kernel[centre - h] + kernel[centre + h]);
      im += fit[2 * h + 1] * (kernel[centre - h] - kernel[centre + h]);
    }
    return complex(re, im);
  }
}
