import { runControl } from '../../core/studies/control/run.ts';
import { validationCase } from '../validation/comparison.ts';
import { liveBytes, medianMilliseconds } from './benchmark.ts';

/** The memory in use just before a run ends, less what its waveforms and traces hold. */
function workingBytes(source, settings) {
  const before = liveBytes();
  let during;
  const progress = ({ fraction }) => void (fraction > 0.97 && (during ??= liveBytes()));
  const [{ traces, waveforms }] = runControl(source, settings, { progress }).scenarios;
  const traced = [
    traces.seconds,
    traces.worstThdPercent,
    ...[...traces.buses, ...traces.filters].flatMap(Object.values),
  ].flat(2);
  return during - before - 8 * traced.length - 4 * waveforms.samples * waveforms.channels.length;
}

export default async function () {
  const { source } = validationCase('control-18');
  const [local, supervised] = ['local', 'supervised'].map((id) =>
    source.studies.find((study) => study.id === id),
  );
  const inverters = { ...local, filters: local.filters.map((filter) => ({ ...filter, model: 'inverter' })) };
  const runs = [local, supervised, inverters];
  const times = await medianMilliseconds(runs.map((settings) => () => runControl(source, settings)));
  const [speed, ...others] = times.map((time) => (1000 * local.endSeconds) / time);
  const [short, long] = [6, 60].map((endSeconds) => workingBytes(source, { ...supervised, endSeconds }));
  return [
    {
      name: 'control-18/local against real time',
      value: speed,
      unit: '×',
      atLeast: 5,
      detail: 'the whole study, tuning included',
    },
    { name: 'control-18/supervised against real time', value: others[0], unit: '×' },
    { name: 'control-18/local with PWM inverters against real time', value: others[1], unit: '×' },
    {
      name: 'memory beyond the stored traces, growth from 6 s to 60 s',
      value: (long - short) / 1e6,
      unit: 'MB',
      atMost: 1,
      detail: `${(short / 1e6).toFixed(1)} MB and ${(long / 1e6).toFixed(1)} MB`,
    },
  ];
}
