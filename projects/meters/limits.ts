import { megabyte } from '../files/file-limits.ts';

/** Past these a meter file is refused. They are well above any survey; docs/measurements.md lists them. */
export const meterLimits = {
  fileBytes: 2000 * megabyte,
  /** A workbook is unpacked whole, so it must be smaller than a text file. */
  workbookBytes: 40 * megabyte,
  configurationBytes: 4 * megabyte,
  lineCharacters: 2 * megabyte,
  columns: 20_000,
  /** Rows times kept columns. Each takes four bytes. */
  values: 150_000_000,
  pqdifRecordBytes: 128 * megabyte,
  /** How many times its own size a PQDIF file may inflate to, beyond one record's worth. */
  pqdifInflation: 400,
  captures: 500,
};
