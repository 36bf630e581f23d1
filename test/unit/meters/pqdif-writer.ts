import { deflateSync } from 'node:zlib';
import {
  characteristics,
  quantityTypes,
  RECORD_SIGNATURE,
  recordKinds,
  tags,
  valueTypes,
} from '../../../projects/meters/pqdif/tags.ts';
import { distorted, wave } from './waves.ts';

const ITEM = '00000000-0000-0000-0000-000000000001';

function guidBytes(guid) {
  const parts = guid.split('-').map((part) => Buffer.from(part, 'hex'));
  return Buffer.concat(parts.map((part, at) => (at < 3 ? part.reverse() : part)));
}

const int32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

const whole = (value) => ({ kind: 2, type: 32, bytes: int32(value) });
const real = (value) => ({ kind: 2, type: 41, bytes: doubles([value]) });
const guid = (value) => ({ kind: 2, type: 60, bytes: guidBytes(value) });
const stamp = (day, seconds) => ({
  kind: 2,
  type: 50,
  bytes: Buffer.concat([int32(day), doubles([seconds])]),
});
const words = (value) => ({
  kind: 3,
  type: 10,
  bytes: Buffer.concat([int32(value.length + 1), Buffer.from(`${value}\0`)]),
});
const reals = (values) => ({
  kind: 3,
  type: 41,
  bytes: Buffer.concat([int32(values.length), doubles(values)]),
});
const list = (items) => ({
  kind: 1,
  type: 0,
  entries: items.map((item) => [ITEM, { kind: 1, type: 0, entries: entriesOf(item) }]),
});
const entriesOf = (fields) => Object.entries(fields).map(([name, value]) => [tags[name], value]);

function collection(entries, start) {
  let end = start + 4 + 28 * entries.length;
  const payloads = [];
  const heads = entries.map(([tag, { kind, type, bytes, entries: inner }]) => {
    const embedded = kind === 2 && bytes.length <= 8;
    const head = Buffer.concat(
      [guidBytes(tag), Buffer.of(kind, type, Number(embedded), 0), embedded ? bytes : int32(end, 0)],
      28,
    );
    if (!embedded) payloads.push(bytes ?? collection(inner, end));
    if (!embedded) end += payloads.at(-1).length;
    return head;
  });
  return Buffer.concat([int32(entries.length), ...heads, ...payloads]);
}

/** Records are `[kind, fields]`, or `[kind, bytes]` for a body stored as it is. */
export function pqdifFile(records, compressed) {
  const container = [
    recordKinds.container,
    { compressionStyle: whole(compressed ? 2 : 0), compressionAlgorithm: whole(compressed ? 1 : 0) },
  ];
  let position = 0;
  const parts = [container, ...records].map(([kind, fields], at) => {
    const plain = Buffer.isBuffer(fields) ? undefined : collection(entriesOf(fields), 0);
    const body = plain ? (compressed && at > 0 ? deflateSync(plain) : plain) : fields;
    position += 64 + body.length;
    const sizes = int32(64, body.length, at === records.length ? 0 : position);
    return Buffer.concat([Buffer.concat([guidBytes(RECORD_SIGNATURE), guidBytes(kind), sizes], 64), body]);
  });
  return Buffer.concat(parts);
}

const units = { s: 2, V: 6, A: 7, Hz: 15, degrees: 17, percent: 19 };
const series = (valueType, unit, characteristic, storage = 1) => ({
  valueType: guid(valueTypes[valueType]),
  units: whole(units[unit]),
  characteristic: guid(characteristics[characteristic] ?? ITEM),
  storageMethod: whole(storage),
});
const channel = (name, type, quantity, phase, ...definitions) => ({
  channelName: words(name),
  quantityType: guid(quantityTypes[type]),
  quantityMeasured: whole(quantity),
  phase: whole(phase),
  seriesDefinitions: list(definitions),
});
const instance = (index, stored, more = {}) => ({
  definitionIndex: whole(index),
  seriesInstances: list(stored),
  ...more,
});
const sharedTime = { sharedChannel: whole(0), sharedSeries: whole(0) };

/** 45376 is 2024-03-25. */
const observation = (seconds, channels) => [
  recordKinds.observation,
  { observationName: words('Event'), startTime: stamp(45376, seconds), channelInstances: list(channels) },
];

const trendFrom = (seconds, count = 3) =>
  observation(seconds, [
    instance(0, [
      { values: reals([1, count, 600]) },
      { values: reals([1000, 1000, 1000]), scale: real(0.1), offset: real(10) },
    ]),
    instance(1, [sharedTime, { values: reals([3.3, 3.3, 3.3]) }, { values: reals([40, 40, 40]) }], {
      channelFrequency: real(250),
    }),
    instance(1, [sharedTime, { values: reals([4.4, 4.4, 4.4]) }], { channelGroup: whole(7) }),
    instance(1, [sharedTime, { values: reals([110, 110, 110]) }], { channelGroup: whole(1) }),
  ]);

/** A voltage trend in two observations behind a 100:1 transducer, a current's waveform and another's spectrum. */
export function surveyRecords(count = 3) {
  const samples = Array.from({ length: 640 }, (_, n) => wave(distorted, 50)(n / 3200));
  const ratio = (index) => ({
    definitionIndex: whole(index),
    systemSideRatio: real(11000),
    monitorSideRatio: real(110),
  });
  const definitions = [
    channel('RMS V1', 'valueLog', 1, 1, series('time', 's', '', 4), series('average', 'V', 'rms', 3)),
    channel(
      'Harmonics V1',
      'valueLog',
      1,
      1,
      series('time', 's', ''),
      series('average', 'V', 'harmonicGroup'),
      series('averageAngle', 'degrees', 'harmonicGroup'),
    ),
    channel('Waveform I2', 'waveform', 2, 2, series('time', 's', '', 4), series('value', 'A', '')),
    channel('Spectrum I3', 'response', 2, 3, series('value', 'Hz', ''), series('value', 'A', 'spectrum')),
  ];
  return [
    [recordKinds.dataSource, { sourceName: words('Mill'), channelDefinitions: list(definitions) }],
    [
      recordKinds.monitorSettings,
      { nominalFrequency: real(50), useTransducer: whole(1), channelSettings: list([ratio(0), ratio(1)]) },
    ],
    trendFrom(1800, count),
    trendFrom(0),
    observation(60, [
      instance(2, [{ values: reals([1, 640, 1 / 3200]) }, { values: reals(samples) }]),
      instance(3, [{ values: reals([0, 50, 125, 250]) }, { values: reals([1, 200, 9, 40]) }]),
    ]),
  ];
}

/** With no nominal frequency: rms values tagged in hertz, and an event with more readings than the trend. */
export function taggedRecords(frequencies) {
  const rms = (name, type) =>
    channel(name, type, 1, 1, series('time', 's', '', 4), series('average', 'V', 'rms'));
  const steady = (count, step, volts) => [
    { values: reals([1, count, step]) },
    { values: reals(Array(count).fill(volts)) },
  ];
  const definitions = [rms('Va', 'valueLog'), rms('Va lines', 'valueLog'), rms('Va in a sag', 'phasor')];
  return [
    [recordKinds.dataSource, { channelDefinitions: list(definitions) }],
    observation(0, [
      instance(0, steady(3, 600, 127)),
      ...frequencies.map((hz) => instance(1, steady(3, 600, 5), { channelFrequency: real(hz) })),
    ]),
    observation(60, [instance(2, steady(500, 1 / 60, 80))]),
  ];
}
