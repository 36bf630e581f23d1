import type { DssClass } from '../script/circuit.ts';
import { Vocabulary } from '../script/vocabulary.ts';
import { capacitorClass, faultClass, reactorClass } from './banks.ts';
import { concentricClass, geometryClass, spacingClass, tapeClass, wireClass } from './conductors.ts';
import { capacitorControlClass, regulatorClass } from './controls.ts';
import { curveClass, shapeClass, spectrumClass } from './curves.ts';
import { generatorClass, pvClass, storageClass } from './generation.ts';
import { lineClass } from './line.ts';
import { lineCodeClass } from './line-code.ts';
import { loadClass } from './load.ts';
import { currentSourceClass, voltageSourceClass } from './sources.ts';
import { protectionClasses, switchControlClass } from './switches.ts';
import { autotransformerClass, transformerClass, transformerCodeClass } from './transformer.ts';

/** Classes whose properties are not read. */
function unread(names: string): DssClass<object>[] {
  return names
    .split(/\s+/)
    .map((name) => ({ name, properties: new Vocabulary(''), create: () => ({}), set: {} }));
}

/** They record, or serve studies in time, and have no bearing on a snapshot or its harmonics. */
const bystanders = unread(
  'monitor energymeter sensor fmonitor tcc_curve tshape priceshape growthshape dynamicexp',
);

/** They would change the result. Each one that is enabled is reported. */
export const unsupportedClasses =
  unread(`invcontrol expcontrol storagecontroller gendispatcher espvlcontrol upfc
  upfccontrol vccs vsconverter indmach012 windgen generic5 gicline gicsource gictransformer`);

const modelled = [
  ...[lineClass, lineCodeClass, geometryClass, spacingClass, wireClass, concentricClass, tapeClass],
  ...[transformerClass, transformerCodeClass, autotransformerClass, capacitorClass, reactorClass, faultClass],
  ...[voltageSourceClass, currentSourceClass, loadClass, generatorClass, pvClass, storageClass],
  ...[regulatorClass, capacitorControlClass, switchControlClass, ...protectionClasses],
  ...[spectrumClass, curveClass, shapeClass],
];

/** A class only ever meets states of its own making, so the interpreter need not know their types. */
export const dssClasses = new Map(
  ([...modelled, ...bystanders, ...unsupportedClasses] as DssClass<object>[]).map((kind) => [
    kind.name,
    kind,
  ]),
);
