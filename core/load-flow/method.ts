import type { ComplexVector } from '../numeric/complex.ts';

export interface LoadFlow {
  volts: ComplexVector;
  method: 'nominal' | 'power-summation' | 'current-injection' | 'newton';
  iterations: number;
}
