/** s₀² − ‖s₁‖² over rows `first` to `end − 1`: positive inside the cone. */
function determinant(s: Float64Array, first: number, end: number): number {
  let tail = 0;
  for (let row = first + 1; row < end; row++) tail += s[row] * s[row];
  tail = Math.sqrt(tail);
  return (s[first] - tail) * (s[first] + tail);
}

function tailDot(a: Float64Array, b: Float64Array, first: number, end: number): number {
  let sum = 0;
  for (let row = first + 1; row < end; row++) sum += a[row] * b[row];
  return sum;
}

/**
 * The algebra of a product of second-order cones, with the Nesterov-Todd scaling W of a primal point s and a dual
 * point z. In each cone, with J = diag(1, −1, …, −1):
 *
 *     W² = η²·(2ww' − J)        W⁻² = (2·Jww'J − J) / η²        λ = W·z = W⁻¹·s
 */
export class Cones {
  readonly count: number;
  readonly w: Float64Array;
  readonly eta: Float64Array;
  readonly lambda: Float64Array;
  private readonly starts: Int32Array;

  constructor(starts: Int32Array) {
    this.starts = starts;
    this.count = starts.length - 1;
    this.w = new Float64Array(starts[this.count]);
    this.lambda = new Float64Array(starts[this.count]);
    this.eta = new Float64Array(this.count);
  }

  /** Adds a multiple of the cones' centre, (1, 0, …, 0) in each. */
  shift(vector: Float64Array, amount: number): Float64Array {
    for (let cone = 0; cone < this.count; cone++) vector[this.starts[cone]] += amount;
    return vector;
  }

  /** False when rounding has put either point on a cone's boundary. */
  rescale(s: Float64Array, z: Float64Array): boolean {
    const { starts, w, eta } = this;
    for (let cone = 0; cone < this.count; cone++) {
      const first = starts[cone];
      const end = starts[cone + 1];
      const sSize = Math.sqrt(determinant(s, first, end));
      const zSize = Math.sqrt(determinant(z, first, end));
      if (!(sSize > 0 && zSize > 0)) return false;
      const cosine = (s[first] * z[first] + tailDot(s, z, first, end)) / (sSize * zSize);
      const factor = 1 / Math.sqrt(2 * (1 + cosine));
      for (let row = first + 1; row < end; row++) w[row] = factor * (s[row] / sSize - z[row] / zSize);
      w[first] = Math.sqrt(1 + tailDot(w, w, first, end));
      eta[cone] = Math.sqrt(sSize / zSize);
    }
    this.scale(z, 1, this.lambda);
    return true;
  }

  /** out = W·v for a power of 1, and W⁻¹·v for −1. `out` may be `v`. */
  scale(v: Float64Array, power: 1 | -1, out: Float64Array): void {
    const { starts, w, eta } = this;
    for (let cone = 0; cone < this.count; cone++) {
      const first = starts[cone];
      const end = starts[cone + 1];
      const factor = power === 1 ? eta[cone] : 1 / eta[cone];
      const along = tailDot(w, v, first, end);
      const lift = power * v[first] + along / (1 + w[first]);
      out[first] = factor * (w[first] * v[first] + power * along);
      for (let row = first + 1; row < end; row++) out[row] = factor * (v[row] + lift * w[row]);
    }
  }

  /** v = W⁻²·v */
  unscaleTwice(v: Float64Array): void {
    const { starts, w, eta } = this;
    for (let cone = 0; cone < this.count; cone++) {
      const first = starts[cone];
      const end = starts[cone + 1];
      const factor = 1 / (eta[cone] * eta[cone]);
      const along = 2 * (w[first] * v[first] - tailDot(w, v, first, end));
      v[first] = factor * (along * w[first] - v[first]);
      for (let row = first + 1; row < end; row++) v[row] = factor * (v[row] - along * w[row]);
    }
  }

  /** out += a∘b, the Jordan product (a'b, a₀·b₁ + b₀·a₁). */
  addProduct(a: Float64Array, b: Float64Array, out: Float64Array): void {
    for (let cone = 0; cone < this.count; cone++) {
      const first = this.starts[cone];
      const end = this.starts[cone + 1];
      out[first] += a[first] * b[first] + tailDot(a, b, first, end);
      for (let row = first + 1; row < end; row++) out[row] += a[first] * b[row] + b[first] * a[row];
    }
  }

  /** Replaces v by the u for which λ∘u = v. */
  divideByLambda(v: Float64Array): void {
    const { starts, lambda } = this;
    for (let cone = 0; cone < this.count; cone++) {
      const first = starts[cone];
      const end = starts[cone + 1];
      const head =
        (lambda[first] * v[first] - tailDot(lambda, v, first, end)) / determinant(lambda, first, end);
      v[first] = head;
      for (let row = first + 1; row < end; row++) v[row] = (v[row] - head * lambda[row]) / lambda[first];
    }
  }

  /** One over the longest step from λ along `direction` that stays inside; zero when there is no end to it. */
  steepness(direction: Float64Array): number {
    const { starts, lambda } = this;
    let most = 0;
    for (let cone = 0; cone < this.count; cone++) {
      const first = starts[cone];
      const end = starts[cone + 1];
      // The direction as seen after the hyperbolic rotation that takes λ to the cone's centre.
      const size = Math.sqrt(determinant(lambda, first, end));
      const head = (lambda[first] * direction[first] - tailDot(lambda, direction, first, end)) / size;
      const lift = (head + direction[first]) / (lambda[first] + size);
      let tail = 0;
      for (let row = first + 1; row < end; row++) tail += (direction[row] - lift * lambda[row]) ** 2;
      most = Math.max(most, (Math.sqrt(tail) - head) / size);
    }
    return most;
  }
}
