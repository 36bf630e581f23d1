import { phaseVolts } from '../../../../core/elements/bus.ts';
import { sourceLeg, type Source } from '../../../../core/elements/source.ts';
import { Notebook } from '../../../../core/language/notebook.ts';
import { text } from '../../../../core/language/text.ts';
import type { Sequence } from '../../../../core/network/device.ts';
import { PHASES, STEP_DEGREES, stepDegrees } from '../../../../core/three-phase/conductors.ts';
import { IDEAL_MVA, OPEN_PER_UNIT } from '../stand-ins.ts';
import type { Properties, ScriptWriter } from './script-writer.ts';

export type Ohms = [r: number, x: number];

export const idealOhms = (kv: number): Ohms => [0, kv ** 2 / IDEAL_MVA];
export const openOhms = (kv: number): Ohms => [OPEN_PER_UNIT * kv ** 2, 0];

/** OpenDSS's base for a source's per-unit impedances. */
const BASE_MVA = 100;

/** The properties of a source whose impedance in the load flow is `ohms`, whatever it is at harmonics. */
export function inLoadFlow(ohms: Ohms, basekv: number): Properties {
  return { model: 'ideal', puZideal: ohms.map((part) => (part * BASE_MVA) / basekv ** 2) };
}

function impedancesOf(element: Source, kv: number, basekv: number, onePhase: boolean): Properties {
  const ohmsIn = (sequence: Sequence): Ohms => {
    const path = sourceLeg(element, { kv: () => kv, notebook: new Notebook() }, sequence);
    return path ? [path.rOhm, path.xlOhm] : idealOhms(kv);
  };
  const [z1, z2, z0] = [ohmsIn('positive'), ohmsIn('negative'), ohmsIn('zero')];
  const own: Ohms = onePhase ? [(z1[0] + z2[0] + z0[0]) / 3, (z1[1] + z2[1] + z0[1]) / 3] : z1;
  if (element.harmonicModel === 'none')
    return { Z1: openOhms(kv), ...inLoadFlow(element.holdsVoltage ? idealOhms(kv) : own, basekv) };
  const others = onePhase ? {} : { Z0: z0, Z2: z2.join() === z1.join() ? undefined : z2 };
  return { Z1: own, ...others, ...(element.holdsVoltage && inLoadFlow(idealOhms(kv), basekv)) };
}

/** The scan type that turns the background as ours does. Undefined where none does. */
function scanTypeOf({ background = [], backgroundSequence = 'natural' }: Source): string | undefined {
  if (backgroundSequence === 'natural')
    return background.every(({ order }) => Number.isInteger(order)) ? 'none' : undefined;
  return { positive: 'pos', zero: 'zero', negative: undefined }[backgroundSequence];
}

/** One object for a source of three phases, or else one for each phase. */
function propertiesOf(writer: ScriptWriter, element: Source): Properties[] {
  const { id, bus, phases = PHASES, neutral = 0, degrees = 0, background = [] } = element;
  const kv = writer.source.buses.find((other) => other.id === bus)?.kv ?? NaN;
  const scantype = scanTypeOf(element);
  const isWhole = phases.join() === PHASES.join() && scantype !== undefined;
  const hasMutual = (element.zeroSequenceRatio ?? 1) !== 1 || element.zeroXOverR !== undefined;
  if (hasMutual && ((!isWhole && phases.length > 1) || element.harmonicModel === 'none')) {
    writer.cannotExpress(
      text(
        'the zero-sequence impedance of this kind of source',
        'a impedância de sequência zero deste tipo de fonte',
      ),
      id,
    );
  }
  return (isWhole ? [phases] : phases.map((phase) => [phase])).map((own) => {
    const steps = own[0] - phases[0];
    const basekv = isWhole ? kv : phaseVolts(kv) / 1000;
    const turned = background.map((row) => ({
      ...row,
      degrees:
        (row.degrees ?? 0) +
        steps * (stepDegrees(row.order, element.backgroundSequence) - row.order * STEP_DEGREES.positive),
    }));
    return {
      phases: own.length,
      bus1: writer.terminal(bus, own),
      bus2:
        neutral === 0
          ? undefined
          : writer.terminal(
              bus,
              own.map(() => neutral),
            ),
      basekv,
      pu: element.voltagePu,
      angle: degrees + steps * STEP_DEGREES.positive,
      ...impedancesOf(element, kv, basekv, phases.length === 1),
      ...(background.length > 0 && { spectrum: writer.spectrum(`${id}_background`, turned), scantype }),
    };
  });
}

/** The first source is OpenDSS's circuit. */
export function writeSources(writer: ScriptWriter): void {
  const sources = writer
    .solved('sources')
    .flatMap(({ element }) =>
      propertiesOf(writer, element).map((properties) => ({ id: element.id, properties })),
    );
  sources.forEach(({ id, properties }, index) =>
    index === 0
      ? writer.add('Circuit', writer.source.name, properties)
      : writer.add('Vsource', id, properties),
  );
}
