import { parseCase } from '../../../../core/case/parse.ts';
import { FaultError } from '../../../../core/language/faults.ts';
import { solveLoadFlow } from '../../../../core/load-flow/load-flow.ts';
import type { Device } from '../../../../core/network/device.ts';
import { buildNetwork } from '../../../../core/network/network.ts';
import { capacitorClass } from '../classes/banks.ts';
import { capacitorControlClass, regulatedBy, regulatorClass } from '../classes/controls.ts';
import type { Circuit } from '../script/circuit.ts';
import { convertCircuit } from './convert.ts';

/** Moves the circuit's taps and capacitors to where its controls leave them, as a `Solve` in OpenDSS does. */
export function settleControls(circuit: Circuit): void {
  const [regulators, switches] = [circuit.all(regulatorClass), circuit.all(capacitorControlClass)];
  if (![...regulators, ...switches].some(({ enabled }) => enabled)) return;
  const { draft, conversion } = convertCircuit(circuit);
  let devices: Device[];
  try {
    const network = buildNetwork(parseCase(draft));
    solveLoadFlow(network);
    devices = network.devices.filter(({ control }) => control);
  } catch (error) {
    if (error instanceof FaultError) return circuit.unsupported('Solve (RegControl, CapControl)');
    throw error;
  }
  const movedBy = ({ kind, name }: { kind: string; name: string }): Device | undefined => {
    const [part] = conversion.parts.get(`${kind}.${name}`) ?? [];
    return devices.find(({ control }) => control?.list === part?.list && control?.id === part?.id);
  };
  for (const object of regulators) {
    const tap = movedBy(object)?.control?.tap;
    if (tap)
      regulatedBy(circuit, object.state.target ?? '').state.coils[object.state.tappedWinding].tap = tap.ratio;
  }
  for (const object of switches) {
    const on = movedBy(object)?.position?.();
    if (on !== undefined)
      circuit
        .get(capacitorClass, object.state.target ?? '')
        .state.steps.forEach((step, index) => (step.on = Number(index < on)));
  }
}
