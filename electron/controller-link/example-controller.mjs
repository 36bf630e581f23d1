// An outside controller for Sintonia: droop by order with a THD loop, from the samples alone. It needs only Node.
//
//   sintonia link plant.json --study local -- node example-controller.mjs
//   node example-controller.mjs --port 5410      (while Sintonia waits on that port)
//
// Every message is one line of JSON. The manual's page "Active filter control" describes them.

import { connect } from 'node:net';
import { createInterface } from 'node:readline';

const REGULATOR_CYCLES = 8;
const SIN_120 = Math.sqrt(3) / 2;

const complex = (re, im = 0) => ({ re, im });
const polar = (size, radians) => complex(size * Math.cos(radians), size * Math.sin(radians));
const plus = (a, b) => complex(a.re + b.re, a.im + b.im);
const times = (a, b) => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
const scaled = (a, factor) => complex(a.re * factor, a.im * factor);
const sizeOf = (a) => Math.sqrt(a.re * a.re + a.im * a.im);
const radiansOf = (degrees) => (degrees * Math.PI) / 180;
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** Orders 1, 4, 7… turn forwards, 2, 5, 8… backwards, and 3, 6, 9… are the same in every phase. */
const turnOf = (order) => [0, 1, -1][order % 3];

/** The rms phasor of one order over the last cycle, whose oldest sample counts only in part. */
class Detector {
  phasor = complex(0);
  #sum = complex(0);
  #oldest = complex(0);

  constructor(order, { frequencyHz, sampleHz, stepsPerSample }, { sensorLagSeconds }) {
    this.order = order;
    this.perCycle = sampleHz / frequencyHz;
    this.terms = Array.from({ length: Math.floor(this.perCycle) }, () => complex(0));
    // A sample is the mean over its period, which delays and weakens each order.
    const half = (Math.PI * order) / this.perCycle;
    const gain = Math.sin(half) / (stepsPerSample * Math.sin(half / stepsPerSample));
    this.sensor = polar(gain, -2 * Math.PI * frequencyHz * order * sensorLagSeconds);
    this.correction = polar(
      1 / (gain * Math.SQRT2 * this.perCycle),
      2 * Math.PI * frequencyHz * order * sensorLagSeconds,
    );
  }

  add(n, { alpha, beta, zero }) {
    const turn = turnOf(this.order);
    this.rotor = polar(1, (2 * Math.PI * this.order * n) / this.perCycle);
    const wave = turn === 0 ? complex(2 * zero) : complex(alpha, turn * beta);
    const term = times(wave, complex(this.rotor.re, -this.rotor.im));
    this.#oldest = this.terms[n % this.terms.length];
    this.terms[n % this.terms.length] = term;
    this.#sum = plus(this.#sum, plus(term, scaled(this.#oldest, -1)));
    this.phasor = times(plus(this.#sum, scaled(this.#oldest, this.perCycle % 1)), this.correction);
  }
}

class FilterController {
  /** While the supervisor's gains are fresh, they act alone. */
  freshUntil = 0;

  constructor(setup, filter) {
    this.setup = setup;
    this.filter = filter;
    this.fundamental = new Detector(1, setup, filter);
    this.detectors = filter.tuning.map(({ order }) => new Detector(order, setup, filter));
    this.references = { percents: filter.targets.map(({ percent }) => percent), gains: [] };
    this.stop();
  }

  stop() {
    this.currents = this.filter.tuning.map(() => complex(0));
    this.gains = this.filter.tuning.map(() => 0);
    this.integrals = this.filter.targets.map(() => 0);
    this.loading = 0;
  }

  /** Takes one sample and gives the three phases' current references, in amps into the bus. */
  answer(n, { run, volts, references }) {
    this.references = references ?? this.references;
    if (references?.gains.length) this.freshUntil = n + references.freshSeconds * this.setup.sampleHz;
    this.supervised = n < this.freshUntil;
    this.detect(n, volts);
    if (run) this.control();
    else this.stop();
    return this.synthesise();
  }

  /** The fundamental is taken out first, so that none of it leaks into the harmonics. */
  detect(n, counts) {
    const [a, b, c] = counts.map((count) => count * this.filter.voltsPerCount);
    const zero = (a + b + c) / 3;
    const wave = { alpha: a - zero, beta: (b - c) / (2 * SIN_120), zero };
    this.fundamental.add(n, wave);
    const { phasor, sensor, rotor } = this.fundamental;
    const { re, im } = scaled(times(times(phasor, sensor), rotor), Math.SQRT2);
    for (const detector of this.detectors)
      detector.add(n, { alpha: wave.alpha - re, beta: wave.beta - im, zero });
  }

  /** The gain that one limit's loop adds. It is never negative, so it cannot add distortion. */
  regulate(t, percents) {
    const { tuning, targets } = this.filter;
    if (this.supervised) return (this.integrals[t] = 0);
    const members = targets[t].members.filter((k) => tuning[k].topSiemens > 0);
    const aim = (0.982 + 0.013 * Math.min(1, this.loading)) * this.references.percents[t];
    const excess = Math.min(1, Math.hypot(...targets[t].members.map((k) => percents[k])) / aim - 1);
    if (members.length === 0 || (excess <= 0 && this.integrals[t] === 0)) return 0;
    const weight = (k) => percents[k] ** 2 + Number.EPSILON;
    const mean = (value) => sum(members, (k) => weight(k) * value(k)) / sum(members, weight);
    const ohms = mean((k) => tuning[k].networkOhms);
    const rate = (excess * this.setup.frequencyHz) / REGULATOR_CYCLES;
    const step =
      this.loading > 1 && excess > 0
        ? 0
        : (rate * (1 / ohms + mean((k) => this.gains[k]))) / this.setup.sampleHz;
    const top = Math.max(...members.map((k) => tuning[k].topSiemens));
    this.integrals[t] = Math.min(top, Math.max(0, this.integrals[t] + step));
    return Math.max(0, this.integrals[t] + (rate * mean((k) => tuning[k].smoothingSeconds)) / ohms);
  }

  control() {
    const { tuning, targets, droopStart, maxAmps } = this.filter;
    const percents = this.detectors.map(
      ({ phasor }) => (100 * sizeOf(phasor)) / sizeOf(this.fundamental.phasor) || 0,
    );
    const loops = targets.map((target, t) => ({ ...target, siemens: this.regulate(t, percents) }));
    tuning.forEach((order, k) => {
      const binding = loops.filter(({ members }) => members.includes(k));
      const start = droopStart * Math.min(...binding.map(({ percent }) => percent));
      const given = this.references.gains[k];
      const droop = !given && percents[k] > start ? order.siemens * (1 - start / percents[k]) : 0;
      const own = Math.min(order.topSiemens, droop + sum(binding, ({ siemens }) => siemens));
      const gain = plus(polar(own, radiansOf(order.degrees)), given?.siemens ?? complex(0));
      this.gains[k] = own + (given ? sizeOf(given.siemens) : 0);
      const share = 1 - Math.exp(-1 / (this.setup.sampleHz * order.smoothingSeconds));
      const pace = polar(share, radiansOf((given ?? order).dampingDegrees));
      const drawn = plus(times(gain, this.detectors[k].phasor), this.currents[k]);
      const error = plus(given?.amps ?? complex(0), scaled(drawn, -1));
      this.currents[k] = plus(this.currents[k], times(pace, error));
    });
    this.loading = Math.hypot(...this.currents.map(sizeOf)) / maxAmps;
    if (this.loading > 1) this.currents = this.currents.map((current) => scaled(current, 1 / this.loading));
  }

  /** Each order is advanced by what the converter will delay it. */
  synthesise() {
    const phases = [0, 0, 0];
    this.filter.tuning.forEach(({ order, leadFactor, leadDegrees }, k) => {
      const lead = polar(Math.SQRT2 * leadFactor, radiansOf(leadDegrees));
      const { re, im } = times(times(this.currents[k], lead), this.detectors[k].rotor);
      const turn = turnOf(order);
      phases[0] += re;
      phases[1] += turn === 0 ? re : -re / 2 + turn * SIN_120 * im;
      phases[2] += turn === 0 ? re : -re / 2 - turn * SIN_120 * im;
    });
    return phases;
  }
}

const portFlag = process.argv.indexOf('--port');
const socket =
  portFlag > 0 && connect({ port: Number(process.argv[portFlag + 1]), host: '127.0.0.1', noDelay: true });
const send = (message) => (socket || process.stdout).write(`${JSON.stringify(message)}\n`);

let controllers;
createInterface({ input: socket || process.stdin })
  .on('error', (error) => {
    console.error(`The link to Sintonia failed: ${error.message}`);
    process.exitCode = 1;
  })
  .on('line', (line) => {
    const message = JSON.parse(line);
    if (message.protocol)
      controllers = message.filters.map((filter) => new FilterController(message, filter));
    else if (!message.end)
      send({
        n: message.n,
        filters: controllers.map((each, f) => each.answer(message.n, message.filters[f])),
      });
  });
send({ protocol: 'sintonia-controller/1', name: 'Example controller', output: 'currents' });
