/** Every BLOB here is JSON in the form that `packed.ts` describes. */
export const variantsMigration = `
  CREATE TABLE project (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    -- Counts the transactions, so that a window can tell when another program has written.
    commits INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  INSERT INTO project (id) VALUES (1);

  CREATE TABLE properties (
    name TEXT PRIMARY KEY,
    value BLOB NOT NULL
  ) STRICT;

  CREATE TABLE variants (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    heading BLOB NOT NULL
  ) STRICT;

  CREATE TABLE cases (
    variant TEXT PRIMARY KEY REFERENCES variants (id) ON DELETE CASCADE,
    draft BLOB NOT NULL
  ) STRICT;

  -- Patches not yet folded into the draft: an edit writes a few bytes, however large the case.
  CREATE TABLE edits (
    position INTEGER PRIMARY KEY,
    variant TEXT NOT NULL REFERENCES variants (id) ON DELETE CASCADE,
    edit BLOB NOT NULL
  ) STRICT;

  CREATE TABLE results (
    variant TEXT NOT NULL REFERENCES variants (id) ON DELETE CASCADE,
    study TEXT NOT NULL,
    record BLOB NOT NULL,
    inputs BLOB NOT NULL,
    result BLOB NOT NULL,
    PRIMARY KEY (variant, study)
  ) STRICT;
`;
