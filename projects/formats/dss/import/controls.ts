import { phaseVolts } from '../../../../core/elements/bus.ts';
import { wouldHunt, type CapacitorControl } from '../../../../core/elements/capacitor-control.ts';
import { DELAY_SECONDS, SIDES } from '../../../../core/elements/regulator.ts';
import { text } from '../../../../core/language/text.ts';
import { isPhaseConductor } from '../../../../core/three-phase/conductors.ts';
import { capacitorClass } from '../classes/banks.ts';
import {
  capacitorControlClass,
  regulatedBy,
  regulatorClass,
  type CapacitorControlState,
  type RegulatorState,
  type SensedPhase,
} from '../classes/controls.ts';
import type { DssObject } from '../script/circuit.ts';
import { nodesOf } from '../script/values.ts';
import { tidy, unless, type Conversion } from './conversion.ts';

const watchOf = (phase: SensedPhase) =>
  typeof phase === 'number' ? ([undefined, 'second', 'third'] as const)[phase - 1] : phase;

function convertRegulator(
  conversion: Conversion,
  object: DssObject<RegulatorState>,
  regulated: Set<string>,
): void {
  const { state: control } = object;
  const { sensedWinding, tappedWinding, ptratio, ctprim } = control;
  const { kind, name, state: transformer } = regulatedBy(conversion.circuit, control.target ?? '');
  const [terminal, taps] = [transformer.terminals.at(sensedWinding), transformer.coils.at(tappedWinding)];
  if (!terminal || !taps || !(taps.numtaps > 0 && taps.maxtap > taps.mintap))
    return conversion.unsupported(object, '(winding, NumTaps)');
  if (object.enabled && regulated.has(name))
    return conversion.unsupported(object, `(2 × RegControl: ${kind}.${name})`);
  if (object.enabled) regulated.add(name);
  if (control.inversetime) conversion.unsupported(object, 'InverseTime');
  if (control.ldc_z !== 0) conversion.unsupported(object, 'LDC_Z');
  const acrossPhases =
    transformer.phases === 1
      ? nodesOf(terminal, 1, 2).every(isPhaseConductor)
      : transformer.coils[sensedWinding].delta;
  const baseAt = (bus: string): number => phaseVolts(conversion.kv(bus)) * (acrossPhases ? Math.sqrt(3) : 1);
  const remote = control.remote && conversion.buses.has(control.remote.bus) ? control.remote : undefined;
  if (control.remote && !remote) conversion.unsupported(object, `bus=${control.remote.bus}`);
  const perVolt = remote ? control.remoteptratio / baseAt(remote.bus) : ptratio / baseAt(terminal.bus);
  const stepPercent = (100 * (taps.maxtap - taps.mintap)) / taps.numtaps;
  const bandPercent = 100 * control.band * perVolt;
  if (bandPercent < stepPercent && object.enabled) {
    const message = text(
      `regcontrol.${object.name} has a band narrower than one step. It was widened to one step, so that the regulator can come to rest.`,
      `regcontrol.${object.name} tem banda mais estreita que um degrau. Ela foi alargada para um degrau, para que o regulador possa parar.`,
    );
    conversion.warn('band-widened', message, object.place);
  }
  const watches = watchOf(control.phase);
  for (const { id } of conversion.parts.get(`${kind}.${name}`) ?? []) {
    conversion.addPart('regulators', object, {
      transformer: id,
      voltagePu: tidy(Math.min(2, control.vreg * perVolt)),
      bandPercent: tidy(Math.max(bandPercent, stepPercent)),
      stepPercent: unless(0.625, stepPercent),
      minTap: unless(1 - 0.16 * stepPercent, taps.mintap),
      maxTap: unless(1 + 0.16 * stepPercent, taps.maxtap),
      dropROhm: unless(0, (control.r * ptratio) / ctprim),
      dropXOhm: unless(0, (control.x * ptratio) / ctprim),
      side: sensedWinding === 1 ? undefined : SIDES[sensedWinding],
      tapSide: tappedWinding === sensedWinding ? undefined : SIDES[tappedWinding],
      stepsAtOnce: unless(16, Math.max(1, Math.round(control.maxtapchange))),
      maxVoltagePu: control.vlimit > 0 ? tidy((control.vlimit * ptratio) / baseAt(terminal.bus)) : undefined,
      remoteBus: remote?.bus,
      remotePhases:
        remote && nodesOf(remote, transformer.phases, Math.max(transformer.phases, acrossPhases ? 2 : 1)),
      watches: watches === 'average' ? undefined : watches,
      delaySeconds: unless(DELAY_SECONDS, control.delay),
    });
  }
}

/** The branch end that a capacitor control measures, with its bus. Undefined for a place that ours cannot. */
function pointOf(
  conversion: Conversion,
  { watched = '', terminal, senses }: CapacitorControlState,
  ownBus: string,
) {
  const [part] = conversion.parts.get(watched) ?? [];
  const side = terminal === 2 ? ('to' as const) : undefined;
  if ((part?.list === 'lines' || part?.list === 'transformers') && terminal <= 2) {
    const bus = conversion.lists[part.list]?.find(({ id }) => id === part.id)?.[side ?? 'from'] ?? ownBus;
    return { bus, fields: { [part.list === 'lines' ? 'line' : 'transformer']: part.id, side } };
  }
  const at: unknown = Reflect.get(conversion.circuit.named(watched)?.state ?? {}, 'bus1');
  return senses === 'volts' && at instanceof Object && Reflect.get(at, 'bus') === ownBus
    ? { bus: ownBus, fields: {} }
    : undefined;
}

function convertCapacitorControl(conversion: Conversion, object: DssObject<CapacitorControlState>): void {
  const { state: control } = object;
  const { senses } = control;
  const banked = conversion.circuit.get(capacitorClass, control.target ?? '');
  const { name, state: bank } = banked;
  const parts = conversion.parts.get(`capacitor.${name}`) ?? [];
  const point = pointOf(conversion, control, bank.bus1?.bus ?? '');
  if (senses === 'time' || senses === 'follow') return conversion.unsupported(object, `(type=${senses})`);
  if (!point || parts.length === 0)
    return conversion.unsupported(object, `(element=${control.watched}, capacitor=${name})`);
  const perVolt =
    control.ptratio /
    phaseVolts(conversion.kv(point.bus)) /
    (bank.delta && bank.phases > 1 ? Math.sqrt(3) : 1);
  const factor = { volts: perVolt, amps: control.ctratio, kvar: 1, 'power-factor': 1 }[senses];
  const usual = senses === 'power-factor' ? [0.95, -0.95] : [300, 200];
  const [on, off] = [control.onsetting, control.offsetting].map((setting, index) =>
    tidy(factor * (Number.isNaN(setting) ? usual[index] : setting)),
  );
  const overrides = control.voltoverride &&
    senses !== 'volts' && {
      minVoltagePu: unless(0, control.vmin * perVolt),
      maxVoltagePu: unless(0, control.vmax * perVolt),
    };
  const fields = {
    senses: senses === 'volts' ? 'voltage' : senses === 'amps' ? 'current' : senses,
    on,
    off,
    ...point.fields,
    watches: watchOf(senses === 'amps' ? control.currentPhase : control.voltagePhase),
    ...overrides,
    delaySeconds: unless(DELAY_SECONDS, control.delay),
    offDelaySeconds: unless(control.delay, control.delayoff),
  } satisfies Omit<CapacitorControl, 'id'>;
  if (wouldHunt(fields))
    return conversion.unsupported(
      object,
      `(ONsetting=${control.onsetting}, OFFsetting=${control.offsetting})`,
    );
  if (conversion.isOpen(banked, 1, bank.phases)) conversion.unsupported(object, `(Open capacitor.${name})`);
  for (const { list, id } of parts)
    conversion.addPart('capacitorControls', object, {
      [list === 'filters' ? 'filter' : 'capacitor']: id,
      ...fields,
    });
}

/** With the controls off they are still imported, out of service, and the taps stay where the script put them. */
export function convertControls(conversion: Conversion): void {
  const { circuit } = conversion;
  const regulated = new Set<string>();
  for (const object of circuit.all(regulatorClass)) {
    const enabled = object.enabled && circuit.options.controls && object.state.maxtapchange > 0;
    if (object.state.target !== undefined) convertRegulator(conversion, { ...object, enabled }, regulated);
  }
  for (const object of circuit.all(capacitorControlClass)) {
    if (object.state.target !== undefined)
      convertCapacitorControl(conversion, { ...object, enabled: object.enabled && circuit.options.controls });
  }
}
