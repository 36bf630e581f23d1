import { en, fixed, pt, text } from '../../../language/text.ts';
import { sampleAt } from '../clock.ts';
import { firstEventSeconds } from '../event-settings.ts';
import type { ControlSettings } from '../settings.ts';
import type { Setup } from '../setup.ts';
import type { WaveWindow } from './waveforms.ts';

/** The numbers that a whole study's waveforms may keep, shared among its scenarios. */
const WAVEFORM_ROOM = 3_000_000;
const LEAD_IN_SECONDS = 0.05;

/** All that is asked for if there is room; else as much as fits, from just before the first event or up to the end. */
export function waveWindow(
  setup: Setup,
  settings: ControlSettings,
  lastStep: number,
  channels: number,
): WaveWindow {
  const { clock, notebook, scenarios } = setup;
  const every = settings.filters?.some(({ model }) => model === 'inverter') ? 1 : clock.stepsPerSample;
  const stepAt = (seconds: number): number =>
    Math.min(lastStep, sampleAt(clock, seconds) * clock.stepsPerSample);
  const [first, last] = [
    Math.max(every, stepAt(settings.record?.fromSeconds ?? 0)),
    stepAt(settings.record?.toSeconds ?? Infinity),
  ];
  const wanted = Math.floor((last - first) / every) + 1;
  const twoCycles = (2 * clock.samplesPerCycle * clock.stepsPerSample) / every;
  const samples = Math.min(
    wanted,
    Math.ceil(Math.max(twoCycles, WAVEFORM_ROOM / scenarios.length / channels)),
  );
  if (samples === wanted) return { firstStep: first, every, samples };
  const event = firstEventSeconds(settings.events) ?? Infinity;
  const preferred = settings.record?.fromSeconds === undefined ? stepAt(event - LEAD_IN_SECONDS) : first;
  const firstStep = Math.max(first, Math.min(preferred, last - every * (samples - 1)));
  const [from, to] = [firstStep, firstStep + every * samples].map((step) =>
    fixed(step * clock.stepSeconds, 2),
  );
  notebook.assume('waveforms-shortened', () =>
    text(
      en`Waveforms are kept from ${from} s to ${to} s only, for want of room. Set the record's start to keep another stretch.`,
      pt`As formas de onda foram guardadas só de ${from} s a ${to} s, por falta de espaço. Defina o início do registro para guardar outro trecho.`,
    ),
  );
  return { firstStep, every, samples };
}
