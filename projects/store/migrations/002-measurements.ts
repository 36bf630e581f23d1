/** The BLOBs of `measurements` are JSON in the form that `packed.ts` describes. */
export const measurementsMigration = `
  CREATE TABLE measurements (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    -- A deleted measurement stays until the project is closed, so that undo can bring it back.
    deleted INTEGER NOT NULL DEFAULT 0,
    heading BLOB NOT NULL,
    assessment BLOB NOT NULL,
    -- The recording, with a reference in place of each array.
    outline BLOB NOT NULL
  ) STRICT;

  -- The arrays of a recording as little-endian bytes, in pieces of at most a megabyte.
  CREATE TABLE readings (
    measurement TEXT NOT NULL REFERENCES measurements (id) ON DELETE CASCADE,
    array INTEGER NOT NULL,
    start INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (measurement, array, start)
  ) STRICT;
`;
