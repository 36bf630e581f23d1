import { phaseVolts } from '../../../../core/elements/bus.ts';
import type { Capacitor } from '../../../../core/elements/capacitor.ts';
import type { CapacitorControl } from '../../../../core/elements/capacitor-control.ts';
import type { Filter } from '../../../../core/elements/filter.ts';
import type { Reactor } from '../../../../core/elements/reactor.ts';
import { en, pt, text } from '../../../../core/language/text.ts';
import type { ShuntBranch } from '../../../../core/network/device.ts';
import { isPhaseConductor } from '../../../../core/three-phase/conductors.ts';
import { objectsOf, spanOf, writeLeg } from './legs.ts';
import { drawingBranches, lawProperties, writeDrawAndLegs } from './loads.ts';
import type { ScriptWriter, Solved } from './script-writer.ts';
import { busKv } from './transformers.ts';

type Bank = Capacitor | Filter | Reactor;

function branchKvOf(writer: ScriptWriter, element: Bank, [{ to }]: readonly ShuntBranch[]): number {
  const kv = ('kv' in element && element.kv) || busKv(writer, element.bus);
  return isPhaseConductor(writer.state.network.nodes[to]?.phase ?? 0) ? kv : phaseVolts(kv) / 1000;
}

function writeBank(writer: ScriptWriter, { element, device, model }: Solved<Bank>): void {
  if (device.draws) {
    for (const { id, branches } of objectsOf(element.id, drawingBranches(device, model)))
      writeDrawAndLegs(writer, id, branches, lawProperties({}));
    return;
  }
  for (const { id, branches } of objectsOf(element.id, model.branches?.() ?? [])) {
    for (const path of branches[0].legs)
      writeLeg(writer, id, spanOf(writer, branches, branchKvOf(writer, element, branches)), path);
  }
}

function noteFrozen(writer: ScriptWriter, { id }: Pick<CapacitorControl, 'id'>): void {
  writer.notebook.assume(
    'capacitor-control-fixed',
    (ids) =>
      text(
        en`Capacitor controls (${ids}) are not written. Their banks have the steps that the controls left on.`,
        pt`Os controles de capacitor (${ids}) não foram escritos. Seus bancos têm os estágios que os controles deixaram ligados.`,
      ),
    id,
  );
}

export function writeBanks(writer: ScriptWriter): void {
  for (const solved of [
    ...writer.solved('capacitors'),
    ...writer.solved('filters'),
    ...writer.solved('reactors'),
  ]) {
    writeBank(writer, solved);
    if (solved.device.control) noteFrozen(writer, solved.device.control);
  }
}
