import { readFileSync } from 'node:fs';
import { parseCase } from '../../core/case/parse.ts';
import { harmonicVoltages } from '../../core/harmonics/flow.ts';
import { solveState } from '../../core/harmonics/state.ts';
import { buildNetwork } from '../../core/network/network.ts';
import { entry, magnitude, polar, subtract, ZERO } from '../../core/numeric/complex.ts';
import { readDss } from '../../projects/formats/dss/read.ts';
import { referencePath } from '../reference-path.ts';

/** A file of one of the public circuits, which stand beside the checkout. */
export const circuitPath = (circuit, file = 'master.dss') => referencePath('opendss', circuit, file);

export const importCase = (path) => parseCase(readDss(path).draft);

/** A case's first scenario, solved: `at(order, 'bus.phase')` gives a voltage. */
export function solveCase(source) {
  const state = solveState(buildNetwork(source));
  const orders = [1, ...state.orders];
  const volts = [state.volts, ...harmonicVoltages(state)];
  const nodeOf = new Map(state.network.nodes.map(({ bus, phase = 1 }, node) => [`${bus}.${phase}`, node]));
  const at = (order, name) => {
    const solved = volts[orders.findIndex((own) => Math.abs(own - order) < 1e-6)];
    return solved && nodeOf.has(name) ? entry(solved, nodeOf.get(name)) : ZERO;
  };
  return { state, orders, names: [...nodeOf.keys()], at };
}

/** The rows of an expected.csv or a scan.csv. */
export function readVoltages(path) {
  const [, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [bus, phase, order, volts, degrees] = line.split(',');
    return { name: `${bus}.${phase}`, order: Number(order), volts: polar(Number(volts), Number(degrees)) };
  });
}

/** The same rows from a running OpenDSS, after a load flow at a tight tolerance. */
export function openDssVoltages(dss, orders) {
  dss.run('set mode=snapshot', 'set tolerance=1e-9 maxiterations=500 maxcontroliter=200', 'solve');
  if (!dss.converged()) throw new Error('OpenDSS did not converge');
  const names = dss.nodeNames();
  const solved = [dss.volts(), ...dss.solveOrders(orders.slice(1))];
  return orders.flatMap((order, k) =>
    names.map((name, node) => ({ name, order, volts: entry(solved[k], node) })),
  );
}

/** The worst difference from the rows, as a share of the largest voltage of its order, or of `leastVolts`. */
export function worstError(rows, at, leastVolts = 1e-6) {
  let worst = { share: 0 };
  for (const [order, own] of Map.groupBy(rows, (row) => row.order)) {
    const largest = own.reduce((most, { volts }) => Math.max(most, magnitude(volts)), leastVolts);
    for (const { name, volts } of own) {
      const share = magnitude(subtract(at(order, name), volts)) / largest;
      if (!(share <= worst.share)) worst = { share, order, name };
    }
  }
  return worst;
}
