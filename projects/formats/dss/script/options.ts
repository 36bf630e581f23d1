import { text } from '../../../../core/language/text.ts';
import { afterLoadProperty, loadClass, settlePower } from '../classes/load.ts';
import { evaluate } from './arithmetic.ts';
import { arrayOf } from './arrays.ts';
import { earthModelOf, type Circuit } from './circuit.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import type { Token } from './tokens.ts';
import { chosen, flagOf } from './values.ts';
import { hintFor, Vocabulary } from './vocabulary.ts';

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

function setOnLoads(property: 'allocationfactor' | 'cfactor', givenBy: string): OptionSetter {
  return (circuit, value) => {
    for (const { state: load } of circuit.shelf(loadClass).values()) {
      load[property] = evaluate(value);
      if (property === 'allocationfactor' || load.givenBy === givenBy) afterLoadProperty(load, property);
      settlePower(load);
    }
  };
}

function setFrequency(circuit: Circuit, value: string): void {
  circuit.options.frequencyHz = evaluate(value);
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
  loadmodel: ({ options }, value) =>
    void (options.admittanceLoads = chosen(value, { powerflow: false, admittance: true })),
  cktmodel: ({ options }, value) =>
    void (options.positiveSequence = chosen(value, { multiphase: false, positive: true })),
  harmonics: (circuit, value) =>
    void (circuit.options.orders = /^\s*all/i.test(value) ? undefined : arrayOf(value, circuit)),
  allocationfactors: setOnLoads('allocationfactor', 'transformer'),
  cfactors: setOnLoads('cfactor', 'energy'),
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
    const hint = hintFor(word, optionNames.names);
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
