import { text, type Text } from '../../../../core/language/text.ts';
import { magnitude, subtract, complex } from '../../../../core/numeric/complex.ts';
import { PHASES } from '../../../../core/three-phase/conductors.ts';
import { generatorClass, pvClass, storageClass, type MachineState } from '../classes/generation.ts';
import { lineClass } from '../classes/line.ts';
import { loadClass, zipSums } from '../classes/load.ts';
import type { Connected } from '../classes/shared-properties.ts';
import { currentSourceClass, voltageSourceClass } from '../classes/sources.ts';
import { protectionClasses, switchControlClass, type SwitchState } from '../classes/switches.ts';
import { transformerClass } from '../classes/transformer.ts';
import type { DssObject } from '../script/circuit.ts';
import type { Conversion } from './conversion.ts';

// Where OpenDSS does something that the real network would not. It is not followed, and the user is told.

type Warn = (object: DssObject<unknown>, code: string, words: Text) => void;

function checkSwitch({ circuit }: Conversion, device: DssObject<SwitchState>, warn: Warn): void {
  const { switched = '', switchedterm, normal = [], locked, deferred } = device.state;
  const target = circuit.named(switched);
  if (!target?.enabled) return;
  const opened = target.open?.get(switchedterm);
  const isOpen = (phase: number): boolean => Boolean(opened?.has(0) || opened?.has(phase));
  const phases = PHASES.slice(0, Number(Reflect.get(target.state, 'phases')));
  const acts = device.enabled && !locked;
  if (acts && phases.some((phase) => isOpen(phase) !== (normal[phase - 1] ?? false))) {
    const words = text(
      `${switched} stays at every order as the script leaves it, which is not its normal state. OpenDSS returns it to that state whenever a mode is set, as for harmonics. To make both agree, set Normal too.`,
      `${switched} fica em todas as ordens como o script o deixa, que não é seu estado normal. O OpenDSS o devolve a esse estado sempre que se define um modo, como o de harmônicas. Para que ambos concordem, defina também Normal.`,
    );
    warn(device, 'switch-not-normal', words);
  } else if (deferred && !(acts && circuit.options.controls) && phases.some(isOpen)) {
    const words = text(
      `${switched} is taken as open. OpenDSS may leave it closed, since the control is locked, disabled or off. To make both agree, write State=open.`,
      `${switched} foi tomado como aberto. O OpenDSS pode deixá-lo fechado, pois o controle está bloqueado, desabilitado ou desligado. Para que ambos concordem, escreva State=open.`,
    );
    warn({ ...device, enabled: true }, 'switch-not-operated', words);
  }
}

const OPEN_INJECTION = text(
  'an open conductor carries no current here. OpenDSS goes on injecting into it.',
  'aqui um condutor aberto não conduz corrente. O OpenDSS continua a injetar nele.',
);
const ZIP_SUM = text(
  'its ZIPV shares do not add up to 1, so its power is scaled by their sum, at harmonics too. OpenDSS does not scale it there.',
  'suas parcelas ZIPV não somam 1, e sua potência foi escalada pela soma, também nas harmônicas. O OpenDSS não a escala ali.',
);
const MACHINE_NEUTRAL = text(
  'its star point returns to its neutral at every order. At harmonics OpenDSS connects it otherwise.',
  'seu ponto comum retorna ao neutro em todas as ordens. Nas harmônicas o OpenDSS o liga de outro modo.',
);
const LIMITED_KVAR = text(
  'below Vminpu it holds its current at the same power factor. OpenDSS reverses its kvar there.',
  'abaixo de Vminpu ele mantém a corrente no mesmo fator de potência. O OpenDSS inverte ali o seu kvar.',
);
const ZERO_REACTANCE = text(
  'its reactance is 0, as written. OpenDSS may put a large one in its place. To make both agree, write XHL=0.001.',
  'sua reatância é 0, como foi escrita. O OpenDSS pode trocá-la por uma grande. Para que ambos concordem, escreva XHL=0.001.',
);
const SOURCE_Z2 = text(
  'each of Z1, Z2 and Z0 is R + jhX at harmonics. Where Z2 differs from Z1, OpenDSS mixes their R and X.',
  'Z1, Z2 e Z0 são, cada um, R + jhX nas harmônicas. Quando Z2 difere de Z1, o OpenDSS mistura seus R e X.',
);

function checkShunts(conversion: Conversion, warn: Warn): void {
  const { circuit } = conversion;
  const loads = circuit.all(loadClass);
  const generators = circuit.all(generatorClass);
  const machines: DssObject<MachineState>[] = [
    ...generators,
    ...circuit.all(pvClass),
    ...circuit.all(storageClass),
  ];
  const injecting: DssObject<Connected>[] = [...machines, ...circuit.all(currentSourceClass)];
  const partlyOpen = loads.filter((load) => !conversion.isOpen(load, 1, load.state.phases));
  for (const object of [...injecting, ...partlyOpen])
    if (object.open?.get(1)?.size) warn(object, 'open-injection', OPEN_INJECTION);
  for (const load of loads) {
    if (
      load.state.model === 8 &&
      load.state.zipv.length > 0 &&
      zipSums(load.state).some((sum) => Math.abs(sum - 1) > 1e-6)
    )
      warn(load, 'zip-sum', ZIP_SUM);
  }
  for (const machine of machines) {
    const { delta, bus1, phases } = machine.state;
    if (!delta && bus1?.nodes[phases]) warn(machine, 'machine-neutral', MACHINE_NEUTRAL);
  }
  for (const generator of generators) {
    if (generator.state.model === 7 && generator.state.kvar !== 0)
      warn(generator, 'limited-kvar', LIMITED_KVAR);
  }
}

function checkSources({ circuit }: Conversion, warn: Warn): void {
  const { frequencyHz } = circuit.options;
  for (const source of circuit.all(voltageSourceClass)) {
    const { z2, r1, x1, basefreq } = source.state;
    if (z2 && magnitude(subtract(z2, complex(r1, x1))) > 1e-9 * magnitude(z2))
      warn(source, 'source-z2', SOURCE_Z2);
    if (basefreq === frequencyHz) continue;
    const words = text(
      `its impedance is taken as written, at ${frequencyHz} Hz. OpenDSS takes it at ${basefreq} Hz and scales the reactance. To make both agree, set DefaultBaseFrequency before the circuit.`,
      `sua impedância foi tomada como escrita, em ${frequencyHz} Hz. O OpenDSS a toma em ${basefreq} Hz e escala a reatância. Para que ambos concordem, defina DefaultBaseFrequency antes do circuito.`,
    );
    warn(source, 'base-frequency', words);
  }
}

const EARTH_MODEL = text(
  'it takes its own earth model. For a spacing, or a geometry made with like=, OpenDSS may take the one that it used last.',
  'ela usa seu próprio modelo do solo. Com espaçamento, ou geometria criada com like=, o OpenDSS pode usar o último que empregou.',
);

function checkBranches({ circuit }: Conversion, warn: Warn): void {
  for (const transformer of circuit.all(transformerClass))
    if (transformer.state.reactances[0] === 0) warn(transformer, 'zero-reactance', ZERO_REACTANCE);
  const laidOut = circuit.all(lineClass).filter(({ state }) => state.geometry);
  const usual = laidOut.find(({ state }) => !state.geometry?.spaced)?.state.earthModel ?? 'complex-depth';
  const isMixed = laidOut.some(({ state }) => state.earthModel !== usual);
  for (const line of laidOut) {
    const { geometry, earthModel } = line.state;
    if (geometry?.spaced ? isMixed : geometry?.state.copied && earthModel !== 'complex-depth')
      warn(line, 'earth-model', EARTH_MODEL);
  }
}

export function noteDepartures(conversion: Conversion): void {
  const { circuit } = conversion;
  const warn: Warn = ({ kind, name, place, enabled }, code, words) => {
    if (enabled)
      conversion.warn(code, text(`${kind}.${name}: ${words.en}`, `${kind}.${name}: ${words.pt}`), place);
  };
  for (const kind of [switchControlClass, ...protectionClasses])
    for (const device of circuit.all(kind)) checkSwitch(conversion, device, warn);
  checkShunts(conversion, warn);
  checkSources(conversion, warn);
  checkBranches(conversion, warn);

  const protection = protectionClasses.flatMap((kind) => circuit.all(kind)).find(({ enabled }) => enabled);
  const message = text(
    'fuses, reclosers and relays stay as the script sets them. With its controls on, OpenDSS trips any that is overloaded.',
    'fusíveis, religadores e relés ficam como o script os ajusta. Com os controles ligados, o OpenDSS faz atuar os que estiverem em sobrecarga.',
  );
  if (protection)
    conversion.noteOnce(
      'protection',
      protection.place,
      message,
      circuit.options.controls ? 'warning' : 'assumption',
    );
}
