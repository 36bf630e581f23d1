import { didYouMean } from '../../../../core/case/nearest.ts';
import { text } from '../../../../core/language/text.ts';
import { generatorClass } from '../classes/generation.ts';
import { afterLoadProperty, loadClass, settlePower, type LoadState } from '../classes/load.ts';
import { transformerClass } from '../classes/transformer.ts';
import { evaluate } from './arithmetic.ts';
import { arrayOf } from './arrays.ts';
import { earthModelOf, type Circuit } from './circuit.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import type { Token } from './tokens.ts';
import { chosen, flagOf } from './values.ts';
import { Vocabulary } from './vocabulary.ts';

const optionNames =
  new Vocabulary(`type element hour sec year frequency stepsize mode random number time class object
  circuit editor tolerance maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu emergvmaxpu %mean %stddev
  ldcurve %growth genkw genpf capkvar addtype allowduplicates zonelock ueweight lossweight ueregs lossregs voltagebases
  algorithm trapezoidal autobuslist controlmode tracecontrol genmult defaultdaily defaultyearly allocationfactors cktmodel
  pricesignal pricecurve terminal basefrequency harmonics maxcontroliter bus datapath keeplist reduceoption demandinterval
  %normal diverbose casename markercode nodewidth log recorder overloadreport voltexceptionreport cfactors showexport
  numallociterations defaultbasefrequency markswitches switchmarkercode daisysize marktransformers transmarkercode
  transmarkersize loadshapeclass earthmodel querylog markcapacitors markregulators markpvsystems markstorage capmarkercode
  regmarkercode pvmarkercode storemarkercode capmarkersize regmarkersize pvmarkersize storemarkersize neglectloady
  markfuses fusemarkercode fusemarkersize markreclosers reclosermarkercode reclosermarkersize registryupdate markrelays
  relaymarkercode relaymarkersize processtime totaltime steptime sampleenergymeters miniterations dssvisualizationtool
  keepload zmag seasonrating seasonsignal linetypes eventlogdefault longlinecorrection showreports numcpus numcores
  numactors activeactor cpu actorprogress parallel concatenatereports numanodes coverage num_subcircuits adiakoptics
  linkbranches usemylinkbranches opendssviewer gisinstalled giscoords giscolor gisthickness`);

type OptionSetter = (circuit: Circuit, value: string) => void;

function setOnLoad(load: LoadState, property: 'allocationfactor' | 'cfactor', factor: number): void {
  load[property] = factor;
  afterLoadProperty(load, property);
  settlePower(load);
}

function setAllocationFactors(circuit: Circuit, value: string): void {
  const factor = evaluate(value);
  for (const { state } of circuit.all(loadClass)) setOnLoad(state, 'allocationfactor', factor);
}

function setEnergyFactors(circuit: Circuit, value: string): void {
  const factor = evaluate(value);
  const loads = circuit.all(loadClass);
  const billed = loads.filter(({ state }) => state.givenBy === 'energy');
  for (const { state } of billed) setOnLoad(state, 'cfactor', factor);
  const message = text(
    'CFactors is applied only to loads given by their kWh. OpenDSS also sets every other load to zero.',
    'CFactors só foi aplicado às cargas dadas em kWh. O OpenDSS também zera todas as outras.',
  );
  if (billed.length < loads.length) circuit.warn('energy-factors', message);
}

function setFrequency(circuit: Circuit, value: string): void {
  const hertz = evaluate(value);
  const earlier = [loadClass, transformerClass, generatorClass].some(({ name }) => circuit.hasAny(name));
  if (earlier && hertz !== circuit.options.frequencyHz) {
    const message = text(
      'the transformers, loads and generators above this line are taken at this frequency. OpenDSS keeps the earlier one as their base.',
      'os transformadores, cargas e geradores acima desta linha foram tomados nesta frequência. O OpenDSS mantém a anterior como base deles.',
    );
    circuit.warn('base-frequency', message);
  }
  circuit.options.frequencyHz = hertz;
}

export function changeFolder(circuit: Circuit, value: string): void {
  const folder = circuit.files.findFolder(value);
  if (folder !== undefined) return void (circuit.files.folder = folder);
  const message = text(
    `the folder ${quoted(value)} was not found, so files are looked for beside the script.`,
    `a pasta ${quoted(value)} não foi encontrada, então os arquivos são procurados junto ao script.`,
  );
  circuit.assume('missing-folder', message);
}

/** The options that bear on the result. The others tune OpenDSS's own solver, plots and reports. */
const setters: Record<string, OptionSetter | undefined> = {
  defaultbasefrequency: setFrequency,
  basefrequency: setFrequency,
  voltagebases: (circuit, value) => void (circuit.options.voltageBases = arrayOf(value, circuit)),
  loadmult: ({ options }, value) => void (options.loadMultiplier = evaluate(value)),
  genmult: ({ options }, value) => void (options.generationMultiplier = evaluate(value)),
  year: ({ options }, value) => void (options.year = evaluate(value)),
  '%growth': ({ options }, value) => void (options.growthPercent = evaluate(value)),
  controlmode(circuit, value) {
    circuit.options.controls = !/^\s*o/i.test(value);
    const message = text(
      `with ControlMode=${quoted(value)} the controls are still taken to have had time to settle.`,
      `com ControlMode=${quoted(value)} admite-se, ainda assim, que os controles tiveram tempo de se acomodar.`,
    );
    if (/^\s*[etm]/i.test(value)) circuit.warn('controls-in-time', message);
  },
  neglectloady: ({ options }, value) => void (options.neglectLoadY = flagOf(value)),
  longlinecorrection: ({ options }, value) => void (options.longLines = flagOf(value)),
  earthmodel: ({ options }, value) => void (options.earthModel = earthModelOf(value)),
  loadmodel(circuit, value) {
    circuit.options.admittanceLoads = chosen(value, { powerflow: false, admittance: true });
    const message = text(
      'loads are taken as admittances, and still draw their spectra. After such a load flow OpenDSS gives them no harmonic current.',
      'as cargas foram tomadas como admitâncias, e ainda absorvem seus espectros. Após um fluxo assim, o OpenDSS não lhes dá corrente harmônica.',
    );
    if (circuit.options.admittanceLoads) circuit.warn('admittance-loads', message);
  },
  cktmodel: ({ options }, value) =>
    void (options.positiveSequence = chosen(value, { multiphase: false, positive: true })),
  harmonics: (circuit, value) =>
    void (circuit.options.orders = /^\s*all/i.test(value) ? undefined : arrayOf(value, circuit)),
  allocationfactors: setAllocationFactors,
  cfactors: setEnergyFactors,
  datapath: changeFolder,
  allowduplicates: (circuit, value) => (flagOf(value) ? circuit.unsupported('AllowDuplicates') : undefined),
  frequency(circuit, value) {
    if (evaluate(value) !== circuit.options.frequencyHz) circuit.unsupported(`Frequency=${quoted(value)}`);
  },
  mode(circuit, value) {
    if (/^\s*(s|harmonics?\s*$|h(a(r(m(o(n(i)?)?)?)?)?)?\s*$)/i.test(value)) return;
    const message = text(
      `Mode=${quoted(value)} is not followed. The network is taken as a snapshot, at the powers written in the script.`,
      `Mode=${quoted(value)} não é seguido. A rede é tomada como um instantâneo, com as potências escritas no script.`,
    );
    circuit.warn('unsupported', message);
  },
};

/** The options of a `Set` or a `Solve`, by their whole names. */
export function optionsIn(tokens: readonly Token[]): [name: string, value: string][] {
  let position = -1;
  return tokens.map(({ name, text: value }) => {
    position = name === undefined ? position + 1 : optionNames.positionOf(name);
    const option: string | undefined = optionNames.names[position];
    if (option !== undefined) return [option, value];
    const word = name ?? value;
    const hint = didYouMean(word, optionNames.names);
    const message = text(
      `${quoted(word)} is not an option of Set.${hint.en}`,
      `${quoted(word)} não é uma opção de Set.${hint.pt}`,
    );
    throw new ScriptFault('unknown-option', message);
  });
}

export function setOption(circuit: Circuit, name: string, value: string): void {
  if (value !== '') setters[name]?.(circuit, value);
}
