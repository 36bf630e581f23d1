import type { Case } from '../../case/schema.ts';
import type { HarmonicFlow } from '../../harmonics/flow.ts';
import type { State } from '../../harmonics/state.ts';
import { InputError } from '../../language/faults.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text, type Text } from '../../language/text.ts';
import type { Device } from '../../network/device.ts';
import type { Network } from '../../network/network.ts';
import { entry, magnitude, subtract, ZERO } from '../../numeric/complex.ts';
import { DisjointSets } from '../../numeric/disjoint-sets.ts';
import { maxOf } from '../../numeric/extremes.ts';
import { portOf, Probe } from '../scan/probe.ts';
import { flowAt, LEAST_AMPS } from './readings.ts';
import type { Flow, PccResult, ScenarioResult } from './result.ts';
import type { PccSettings } from './settings.ts';

function pccError(message: Text): InputError {
  return new InputError({ code: 'invalid-pcc', path: ['pcc'], message });
}

/** The devices through which the utility feeds the PCC: those named, or all that lead to a source. */
export function supplyDevices(network: Network, pcc: PccSettings): number[] {
  const { devices, nodes } = network;
  const here = new Set(network.nodesOf(pcc.bus));
  const attached = [...devices.keys()].filter((d) => devices[d].terminals.some((node) => here.has(node)));
  if (pcc.line !== undefined || pcc.transformer !== undefined) {
    const isNamed = ({ list, id }: Device): boolean =>
      (list === 'lines' && id === pcc.line) || (list === 'transformers' && id === pcc.transformer);
    const named = attached.filter((d) => isNamed(devices[d]));
    if (named.length === Number(pcc.line !== undefined) + Number(pcc.transformer !== undefined)) return named;
    throw pccError(
      text(
        `the supply branch is not in service at bus "${pcc.bus}".`,
        `o ramo de alimentação não está em serviço na barra "${pcc.bus}".`,
      ),
    );
  }
  // With the PCC's bus cut out, the supply side is whatever still reaches a source.
  const utility = nodes.length;
  const groups = new DisjointSets(utility + 1);
  const elsewhere = ({ terminals }: Device): number[] =>
    terminals.filter((node) => node >= 0 && !here.has(node));
  for (const device of devices)
    elsewhere(device).forEach((node, _, all) =>
      groups.join(node, device.list === 'sources' ? utility : all[0]),
    );
  const supply = attached.filter(
    (d) =>
      devices[d].list === 'sources' ||
      elsewhere(devices[d]).some((node) => groups.root(node) === groups.root(utility)),
  );
  if (supply.length > 0) return supply;
  throw pccError(text(`bus "${pcc.bus}" is out of service.`, `a barra "${pcc.bus}" está fora de serviço.`));
}

/** The current from the supply into each phase of the PCC. */
export function pccFlows(flow: HarmonicFlow, pcc: PccSettings): Flow[] {
  const { network } = flow.state;
  const supply = supplyDevices(network, pcc);
  return portOf(network, pcc.bus, 'positive').map(({ node }) => {
    const terminals = supply.flatMap((d) =>
      network.devices[d].terminals.flatMap((at, t) =>
        at === node ? network.topology.terminalStart[d] + t : [],
      ),
    );
    return flowAt(flow, node, (k) =>
      terminals.reduce((sum, terminal) => subtract(sum, entry(flow.amps[k], terminal)), ZERO),
    );
  });
}

/** The three-phase fault current at nominal voltage from the sources alone; infinite on an ideal source. */
export function shortCircuitAmps(state: State, bus: string): number {
  const { network } = state;
  const models = network.devices.map((device, d) => {
    const { admittance } = state.models[d];
    if (device.heldVolts) return admittance ? { admittance } : { holds: () => ZERO };
    return device.list === 'sources' || device.fromTerminals ? { admittance: device.admittance } : {};
  });
  const probe = new Probe({ ...state, models }, bus);
  return network.nodes[probe.port[0].node].baseVolts / magnitude(probe.ohms(1));
}

/** `faultAmps` is the largest computed over the scenarios. Undefined when there is no demand to measure against. */
export function pccResult(
  pcc: PccSettings,
  kv: number,
  flows: Flow[],
  faultAmps: number,
  notebook: Notebook,
): PccResult | undefined {
  const demandAmps = pcc.demandAmps ?? maxOf(flows, (flow) => flow.amps);
  if (demandAmps <= LEAST_AMPS) {
    notebook.warn('pcc-no-demand', () =>
      text(
        'The current at the PCC is not judged, since no fundamental current is known there. Give the maximum demand current.',
        'A corrente no PAC não foi avaliada, pois não se conhece sua corrente fundamental. Informe a corrente de demanda máxima.',
      ),
    );
    return undefined;
  }
  if (pcc.demandAmps === undefined) {
    notebook.assume('pcc-demand', () =>
      text(
        en`The maximum demand current at the PCC is taken as ${demandAmps} A, the largest in the scenarios. IEEE 519 asks for the mean of twelve monthly maxima.`,
        pt`A corrente de demanda máxima no PAC foi tomada como ${demandAmps} A, a maior entre os cenários. A IEEE 519 pede a média de doze máximas mensais.`,
      ),
    );
  }
  const amps = pcc.shortCircuitAmps ?? faultAmps;
  if (amps === Infinity) {
    notebook.warn('pcc-ideal-source', () =>
      text(
        'The PCC is on an ideal source, so its short-circuit current is unknown and the strictest current limits are applied. Give the short-circuit current.',
        'O PAC está em uma fonte ideal: sua corrente de curto-circuito é desconhecida, e aplicaram-se os limites de corrente mais rigorosos. Informe a corrente de curto-circuito.',
      ),
    );
    return { bus: pcc.bus, kv, demandAmps, shortCircuitAmps: null, shortCircuitRatio: 0 };
  }
  if (pcc.shortCircuitAmps === undefined) {
    notebook.assume('pcc-short-circuit', () =>
      text(
        en`The short-circuit current at the PCC is computed as ${amps} A, at nominal voltage and without machines. A ratio Isc/IL on a boundary takes the stricter row.`,
        pt`A corrente de curto-circuito no PAC foi calculada em ${amps} A, na tensão nominal e sem máquinas. Uma razão Isc/IL na fronteira toma a linha mais rigorosa.`,
      ),
    );
  }
  return { bus: pcc.bus, kv, demandAmps, shortCircuitAmps: amps, shortCircuitRatio: amps / demandAmps };
}

/** The PCC over a study's scenarios, whose `pcc` holds their `pccFlows`. */
export function pccOf(
  source: Case,
  at: PccSettings,
  states: readonly State[],
  scenarios: readonly Pick<ScenarioResult, 'pcc'>[],
  notebook: Notebook,
): PccResult | undefined {
  return pccResult(
    at,
    source.buses.find(({ id }) => id === at.bus)?.kv ?? NaN,
    scenarios.flatMap((scenario) => scenario.pcc ?? []),
    at.shortCircuitAmps ?? maxOf(states, (state) => shortCircuitAmps(state, at.bus)),
    notebook,
  );
}
