import { generatorHarmonicModel, type Generator } from '../../../../core/elements/generator.ts';
import { en, pt, text } from '../../../../core/language/text.ts';
import { drawnPower, voltsAcross } from '../../../../core/network/draw.ts';
import { legAdmittance, legImpedance } from '../../../../core/network/leg.ts';
import { add, degreesOf, invert, magnitude, ZERO } from '../../../../core/numeric/complex.ts';
import { CurrentInjection } from '../../../../core/three-phase/current-injection.ts';
import { phaseProblem } from '../../../../core/three-phase/phase-problem.ts';
import { OPEN_PER_UNIT, WHOLE_BAND } from '../stand-ins.ts';
import { writeCurrents } from './currents.ts';
import { connectionOf, writeHarmonicLegs } from './legs.ts';
import { drawingBranches, lawProperties, powersOf, writeDrawAndLegs, type DrawingBranch } from './loads.ts';
import type { Properties, ScriptWriter, Solved } from './script-writer.ts';
import { idealOhms, inLoadFlow, openOhms } from './sources.ts';

/** Whether OpenDSS's kind of iteration finds our load flow when generators are given their solved kvar. */
function convergesAtFixedKvar({ state }: ScriptWriter): boolean {
  const devices = state.network.devices.map((device) => ({
    ...device,
    draws: device.draws?.map((draw) => ({ ...draw, holds: undefined })),
  }));
  const solved = new CurrentInjection(phaseProblem({ ...state.network, devices })).solve(undefined, {
    accelerated: false,
  });
  const { nodes } = state.network;
  return (
    solved !== undefined &&
    solved.iterations < 60 &&
    solved.volts.every((value, at) => Math.abs(value - state.volts[at]) < 1e-6 * nodes[at >> 1].baseVolts)
  );
}

/** Each branch as an ideal source of its solved voltage, behind the machine's impedance at harmonics. */
function writeAsSources(writer: ScriptWriter, { element, device, model }: Solved<Generator>): void {
  const branches = drawingBranches(device, model);
  branches.forEach((branch, place) => {
    const volts = voltsAcross(branch, writer.state.volts);
    const basekv = branch.ratedVolts / 1000;
    const isSeries = branch.legs.length === 1;
    const { re, im } = isSeries ? legImpedance(branch.legs[0], 1) : ZERO;
    const ends = {
      bus1: writer.terminalOf([branch.from]),
      bus2: writer.terminalOf([branch.to], branch.from),
    };
    const emf = { basekv, pu: magnitude(volts) / branch.ratedVolts, angle: degreesOf(volts) };
    writer.add('Vsource', `${element.id}_${place + 1}`, {
      phases: 1,
      ...ends,
      ...emf,
      Z1: isSeries ? [re, im] : openOhms(basekv),
      ...inLoadFlow(idealOhms(basekv), basekv),
    });
    if (!isSeries) writeHarmonicLegs(writer, element.id, [branch], basekv);
  });
  writeCurrents(writer, device, model);
}

/** The OpenDSS class and the properties that give the branches' admittance, or undefined where none do. */
function machineOf(
  element: Generator,
  branches: DrawingBranch[],
  kv: number,
  kva: number,
): [string, Properties] | undefined {
  const [{ legs }] = branches;
  const { kW, kvar } = powersOf(branches);
  const delta = branches.length === 3 && branches[0].to >= 0 && branches[0].to === branches[1].from;
  const baseOhms = ((1000 * kv ** 2) / kva) * (delta ? 3 : 1);
  if (legs.length === 0) return ['Generator', { kW: -kW, kvar: -kvar, kVA: kva, Xdpp: OPEN_PER_UNIT }];
  if (generatorHarmonicModel(element) === 'reactance') {
    return legs[0].rOhm === 0
      ? ['Generator', { kW: -kW, kvar: -kvar, kVA: kva, Xdpp: legs[0].xlOhm / baseOhms }]
      : undefined;
  }
  if (kW >= 0 || Math.hypot(kW, kvar) > kva * (1 + 1e-9)) return undefined;
  const { re, im } = invert(legs.reduce((sum, path) => add(sum, legAdmittance(path, 1)), ZERO));
  return [
    'PVSystem',
    {
      kVA: kva,
      Pmpp: -kW,
      kvar: -kvar,
      '%Cutin': 0,
      '%Cutout': 0,
      '%R': (100 * re) / baseOhms,
      '%X': (100 * im) / baseOhms,
    },
  ];
}

function writeGenerator(writer: ScriptWriter, { element, device, model }: Solved<Generator>): void {
  const { id, voltagePu, voltageModel = 'power', limitsCurrent } = element;
  const branches = drawingBranches(device, model);
  if (branches.length === 0) return;
  const connection = connectionOf(writer, branches, branches[0].ratedVolts / 1000);
  const { kW, kvar } = powersOf(branches);
  const isPlain =
    voltagePu !== undefined ||
    (voltageModel === 'power' && !limitsCurrent && !element.lowVoltagePu && !element.cutoffVoltagePu);
  const machine = isPlain
    ? machineOf(element, branches, connection.kv, element.ratedKva ?? (Math.hypot(kW, kvar) || 1))
    : undefined;
  const emfs = writer.harmonicsOf(element.emfSpectrum);
  const ownSpectrum =
    machine !== undefined &&
    element.spectrum === undefined &&
    writer.state.method !== 'nominal' &&
    emfs.every(({ order }) => Number.isInteger(order));
  if (machine) {
    const { vminpu, vmaxpu } = voltagePu === undefined ? lawProperties(element) : WHOLE_BAND;
    writer.add(machine[0], id, {
      ...connection,
      ...machine[1],
      vminpu,
      vmaxpu,
      spectrum: writer.spectrum(element.emfSpectrum ?? id, ownSpectrum ? emfs : []),
    });
  } else {
    // As negative loads, each at the power that it was solved to deliver.
    device.draws?.forEach((draw, place) => {
      const { re: watts, im: vars } = drawnPower(draw, magnitude(voltsAcross(draw, writer.state.volts)));
      writeDrawAndLegs(
        writer,
        `${id}_${place + 1}`,
        [{ ...branches[place], watts, vars }],
        lawProperties({}),
      );
    });
  }
  if (!ownSpectrum) writeCurrents(writer, device, model);
}

export function writeGenerators(writer: ScriptWriter): void {
  const generators = writer.solved('generators');
  const holding = generators.filter(
    ({ element }) => element.voltagePu !== undefined && writer.state.method !== 'nominal',
  );
  const asSources = holding.length > 0 && !convergesAtFixedKvar(writer);
  for (const { element } of holding) {
    const form = asSources
      ? text('sources of their solved voltage', 'fontes da tensão calculada')
      : text('generators of their solved kvar', 'geradores do kvar calculado');
    writer.notebook.assume(
      'held-voltage-fixed',
      (ids) =>
        text(
          en`Generators that hold their voltage (${ids}) are written as ${form}, since OpenDSS's own model converges poorly.`,
          pt`Os geradores que controlam a tensão (${ids}) foram escritos como ${form}, pois o modelo do OpenDSS converge mal.`,
        ),
      element.id,
    );
  }
  for (const solved of generators)
    (asSources && holding.includes(solved) ? writeAsSources : writeGenerator)(writer, solved);
}
