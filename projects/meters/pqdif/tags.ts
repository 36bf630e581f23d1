/** The identifiers of IEEE 1159.3 that this reader uses. */

export const RECORD_SIGNATURE = '4a111440-e49f-11cf-9900-505144494600';

export const recordKinds = {
  container: '89738606-f1c3-11cf-9d89-0080c72e70a3',
  dataSource: '89738619-f1c3-11cf-9d89-0080c72e70a3',
  monitorSettings: 'b48d858c-f5f5-11cf-9d89-0080c72e70a3',
  observation: '8973861a-f1c3-11cf-9d89-0080c72e70a3',
};

export const tags = {
  compressionStyle: '8973861b-f1c3-11cf-9d89-0080c72e70a3',
  compressionAlgorithm: '8973861c-f1c3-11cf-9d89-0080c72e70a3',
  sourceName: 'b48d8587-f5f5-11cf-9d89-0080c72e70a3',
  channelDefinitions: 'b48d858d-f5f5-11cf-9d89-0080c72e70a3',
  channelName: 'b48d8590-f5f5-11cf-9d89-0080c72e70a3',
  phase: 'b48d8591-f5f5-11cf-9d89-0080c72e70a3',
  quantityType: 'b48d8592-f5f5-11cf-9d89-0080c72e70a3',
  quantityMeasured: 'c690e872-f755-11cf-9d89-0080c72e70a3',
  seriesDefinitions: 'b48d8598-f5f5-11cf-9d89-0080c72e70a3',
  units: 'b48d859b-f5f5-11cf-9d89-0080c72e70a3',
  valueType: 'b48d859c-f5f5-11cf-9d89-0080c72e70a3',
  characteristic: '3d786f9e-f76e-11cf-9d89-0080c72e70a3',
  storageMethod: 'b48d85a1-f5f5-11cf-9d89-0080c72e70a3',
  nominalFrequency: '0fa118c3-cb4a-11d2-b30b-fe25cb9a1760',
  useCalibration: '62f28180-f9c4-11cf-9d89-0080c72e70a3',
  useTransducer: '62f28181-f9c4-11cf-9d89-0080c72e70a3',
  channelSettings: '62f28182-f9c4-11cf-9d89-0080c72e70a3',
  systemSideRatio: '62f2818a-f9c4-11cf-9d89-0080c72e70a3',
  monitorSideRatio: '62f2818b-f9c4-11cf-9d89-0080c72e70a3',
  observationName: '3d786f8a-f76e-11cf-9d89-0080c72e70a3',
  startTime: '3d786f8c-f76e-11cf-9d89-0080c72e70a3',
  channelInstances: '3d786f91-f76e-11cf-9d89-0080c72e70a3',
  definitionIndex: 'b48d858f-f5f5-11cf-9d89-0080c72e70a3',
  channelFrequency: '2747d442-2bd0-11d2-ae42-0060083a2628',
  channelGroup: 'f90de218-e67b-4cf1-a295-b021a2d46767',
  seriesInstances: '3d786f93-f76e-11cf-9d89-0080c72e70a3',
  scale: '3d786f96-f76e-11cf-9d89-0080c72e70a3',
  offset: '3d786f97-f76e-11cf-9d89-0080c72e70a3',
  values: '3d786f99-f76e-11cf-9d89-0080c72e70a3',
  sharedChannel: '8973861f-f1c3-11cf-9d89-0080c72e70a3',
  sharedSeries: '89738620-f1c3-11cf-9d89-0080c72e70a3',
};

export const quantityTypes = {
  waveform: '67f6af80-f753-11cf-9d89-0080c72e70a3',
  phasor: '67f6af81-f753-11cf-9d89-0080c72e70a3',
  valueLog: '67f6af82-f753-11cf-9d89-0080c72e70a3',
  response: '67f6af85-f753-11cf-9d89-0080c72e70a3',
};

export const valueTypes = {
  time: 'c690e862-f755-11cf-9d89-0080c72e70a3',
  value: '67f6af97-f753-11cf-9d89-0080c72e70a3',
  minimum: '67f6af98-f753-11cf-9d89-0080c72e70a3',
  maximum: '67f6af99-f753-11cf-9d89-0080c72e70a3',
  average: '67f6af9a-f753-11cf-9d89-0080c72e70a3',
  instant: '67f6af9b-f753-11cf-9d89-0080c72e70a3',
  angle: '3d786f9d-f76e-11cf-9d89-0080c72e70a3',
  averageAngle: 'dc762342-3c56-11d2-ae44-0060083a2628',
};

export const characteristics = {
  rms: 'a6b31ae5-b451-11d1-ae17-0060083a2628',
  thd: 'a6b31aec-b451-11d1-ae17-0060083a2628',
  spectrum: 'a6b31ae9-b451-11d1-ae17-0060083a2628',
  harmonicGroup: '53be6ba8-0789-455b-9a95-da128683dda7',
};

/** By the code of a series' units. */
export const unitSymbols: Partial<Record<number, string>> = {
  2: 's',
  3: 'cycles',
  6: 'V',
  7: 'A',
  8: 'VA',
  9: 'W',
  10: 'var',
  15: 'Hz',
  16: '°C',
  17: '°',
  19: '%',
  20: 'pu',
  22: 'varh',
  23: 'Wh',
  24: 'VAh',
};

export const storageMethods = { scaled: 2, increments: 4 };
