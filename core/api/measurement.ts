import { z } from 'zod';
import type { Note } from '../language/faults.ts';
import type { Measurement, MeasurementHeading } from '../measurements/assessment.ts';
import { snapshotSchema, type MeasuredSpectrum } from '../measurements/measured-spectrum.ts';
import type { PlotLine } from '../measurements/plots.ts';
import { readOptionsSchema, type TableLayout } from '../measurements/read-options.ts';
import { measurementSettingsSchema } from '../measurements/settings.ts';
import { takes, title } from './call.ts';
import { fileHandle, type ChosenFile } from './files.ts';

/** One thing to import. `dataFile` is the .dat of a COMTRADE .cfg, where both were chosen. */
export interface MeterFile {
  file: ChosenFile;
  dataFile?: ChosenFile;
}

export interface MeterPreview {
  /** Only a table has one. */
  layout?: TableLayout;
  notes: Note[];
}

const measurementId = z.string().min(1);

/** Measurements belong to the project, not to a variant. Each change is a step of undo. */
export const measurementCalls = {
  /** Asks for meter files unless they are given, and pairs each .cfg with its .dat. */
  'measurement/choose': takes({ files: z.array(fileHandle).min(1).optional() }).gives<MeterFile[]>(),
  'measurement/preview': takes({ file: fileHandle, options: readOptionsSchema }).gives<MeterPreview>(),
  'measurement/import': takes({
    file: fileHandle,
    dataFile: fileHandle.optional(),
    name: title,
    options: readOptionsSchema,
    settings: measurementSettingsSchema,
  }).gives<MeasurementHeading>(),
  /** Adds simulated recordings of the industrial-plant example, each on its bus. */
  'measurement/addSamples': takes({}).gives(),
  'measurement/list': takes({}).gives<MeasurementHeading[]>(),
  'measurement/get': takes({ measurementId }).gives<Measurement>(),
  /** Changes the fields given, and judges the readings again if that is needed. */
  'measurement/update': takes({
    measurementId,
    name: title.optional(),
    settings: measurementSettingsSchema.optional(),
  }).gives(),
  'measurement/remove': takes({ measurementId }).gives(),
  /** The lines of one of the assessment's plots between two times, thinned to what a screen can show. */
  'measurement/plot': takes({
    measurementId,
    key: z.string(),
    from: z.number().optional(),
    to: z.number().optional(),
  }).gives<PlotLine[]>(),
  'measurement/spectra': takes({ measurementId, snapshot: snapshotSchema }).gives<{
    time?: number;
    spectra: MeasuredSpectrum[];
  }>(),
};
