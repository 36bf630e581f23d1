import { multiply, ZERO } from '../../../numeric/complex.ts';
import type { Clock } from '../clock.ts';
import { delayResponse, meanResponse } from '../responses.ts';
import type { Instant } from '../space-vector.ts';
import { Schedule, type Converter, type ConverterResponse } from './converter.ts';

/**
 * The samples are joined by a quadratic spline, three running means of one sample each, since a staircase of
 * current would draw spikes from the network's inductance. A last mean of two steps removes the one frequency at
 * which the trapezoidal rule rings.
 */
const smoothingMeans = ({ stepsPerSample }: Clock): number[] => [
  stepsPerSample,
  stepsPerSample,
  stepsPerSample,
  2,
];

function splineWeights(clock: Clock): number[] {
  return smoothingMeans(clock).reduce(
    (weights, count) => {
      const smoothed = new Array<number>(weights.length + count - 1).fill(0);
      weights.forEach((weight, at) => {
        for (let k = 0; k < count; k++) smoothed[at + k] += weight / count;
      });
      return smoothed;
    },
    [clock.stepsPerSample],
  );
}

export function currentSourceResponse(clock: Clock, delaySteps: number, order: number): ConverterResponse {
  const drive = smoothingMeans(clock).reduce(
    (response, count) => multiply(response, meanResponse(count, order * clock.stepRadians)),
    delayResponse(clock, order, delaySteps + 1),
  );
  return { drive, admittance: ZERO };
}

/** An ideal source that follows its reference after a delay. */
export class CurrentSource implements Converter {
  readonly schedule: Schedule;
  clippedSamples = 0;
  private readonly weights: number[];
  private readonly delaySteps: number;

  constructor(clock: Clock, delaySteps: number) {
    this.weights = splineWeights(clock);
    this.delaySteps = delaySteps;
    this.schedule = new Schedule(delaySteps + this.weights.length);
  }

  connect(): void {
    this.schedule.clear();
  }

  follow(reference: Instant): void {
    const { weights, schedule, delaySteps } = this;
    for (let k = 0; k < weights.length; k++) schedule.add(delaySteps + k, reference, weights[k]);
  }
}
