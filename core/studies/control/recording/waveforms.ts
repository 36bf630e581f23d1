import type { Clock } from '../clock.ts';
import type { RigValues } from '../network/rig.ts';
import type { WaveChannel, Waveforms } from '../result.ts';
import { instant, phaseValue } from '../space-vector.ts';

/** Present in browsers and in Node alike. */
declare function btoa(bytes: string): string;
declare function atob(base64: string): string;

export const FULL_SCALE_COUNT = 32_767;
const PHASES = ['a', 'b', 'c'] as const;
const CHUNK_VALUES = 4096;

function encode(values: Float32Array): Pick<WaveChannel, 'scale' | 'counts'> {
  let peak = 0;
  for (let n = 0; n < values.length; n++) peak = Math.max(peak, Math.abs(values[n]));
  const scale = Number(((peak || 1) / (FULL_SCALE_COUNT - 1)).toPrecision(7));
  let binary = '';
  for (let first = 0; first < values.length; first += CHUNK_VALUES) {
    const bytes: number[] = [];
    for (let n = first; n < Math.min(first + CHUNK_VALUES, values.length); n++) {
      const count = Math.floor(values[n] / scale + 0.5);
      bytes.push(count & 255, (count >> 8) & 255);
    }
    binary += String.fromCharCode(...bytes);
  }
  return { scale, counts: btoa(binary) };
}

export function countsOf({ counts }: WaveChannel): Int16Array {
  const binary = atob(counts);
  const values = new Int16Array(binary.length / 2);
  for (let n = 0; n < values.length; n++)
    values[n] = binary.charCodeAt(2 * n) | (binary.charCodeAt(2 * n + 1) << 8);
  return values;
}

/** A row of the rig's vectors: a bus's voltage or a filter's current. */
export interface WaveSource {
  bus: string;
  quantity: WaveChannel['quantity'];
  row: number;
}

/** The steps that are recorded: `samples` of them, `every` apart, from `firstStep`. */
export interface WaveWindow {
  firstStep: number;
  every: number;
  samples: number;
}

export class WaveRecorder {
  private readonly sources: readonly WaveSource[];
  private readonly window: WaveWindow;
  private readonly values: Float32Array[];
  private readonly value = instant();
  private taken = 0;
  private nextStep: number;

  constructor(sources: readonly WaveSource[], window: WaveWindow) {
    [this.sources, this.window, this.nextStep] = [sources, window, window.firstStep];
    this.values = sources.flatMap(() => PHASES.map(() => new Float32Array(window.samples)));
  }

  add(step: number, { space, zero }: RigValues): void {
    if (step !== this.nextStep || this.taken === this.window.samples) return;
    const { sources, value, values } = this;
    for (let s = 0; s < sources.length; s++) {
      const at = 2 * sources[s].row;
      value[0] = space[at];
      value[1] = space[at + 1];
      value[2] = zero ? zero[at] : 0;
      for (let phase = 0; phase < 3; phase++) values[3 * s + phase][this.taken] = phaseValue(value, phase);
    }
    this.taken++;
    this.nextStep += this.window.every;
  }

  finish({ stepSeconds }: Clock): Waveforms {
    const { firstStep, every } = this.window;
    return {
      startSeconds: Number((firstStep * stepSeconds).toPrecision(12)),
      sampleHz: Number((1 / (every * stepSeconds)).toPrecision(12)),
      samples: this.taken,
      channels: this.sources.flatMap(({ bus, quantity }, s) =>
        PHASES.map((phase, p) => ({
          bus,
          quantity,
          phase,
          ...encode(this.values[3 * s + p].subarray(0, this.taken)),
        })),
      ),
    };
  }
}
