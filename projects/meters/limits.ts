const MB = 2 ** 20;

/** Past these a meter file is refused. They are well above any survey; docs/measurements.md lists them. */
export const meterLimits = {
  fileBytes: 2048 * MB,
  /** A workbook is unpacked whole, so it must be smaller than a text file. */
  workbookBytes: 40 * MB,
  configurationBytes: 4 * MB,
  lineCharacters: 2 * MB,
  columns: 20_000,
  /** Rows times kept columns. Each takes four bytes. */
  values: 150_000_000,
  pqdifRecordBytes: 128 * MB,
  /** How many times its own size a PQDIF file may inflate to, beyond one record's worth. */
  pqdifInflation: 400,
  captures: 2000,
};
