import { createRequire } from 'node:module';

const scs = await createRequire(import.meta.url)('scs-solver')();

function byColumns(rows, columnCount, keep) {
  const columns = Array.from({ length: columnCount }, () => []);
  for (let row = 0; row < rows.starts.length - 1; row++) {
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      if (keep(row, rows.columns[at])) columns[rows.columns[at]].push([row, rows.values[at]]);
    }
  }
  const starts = [0];
  for (const column of columns) starts.push(starts.at(-1) + column.length);
  return {
    starts,
    rows: columns.flat().map(([row]) => row),
    values: columns.flat().map(([, value]) => value),
  };
}

/** Prepares a program for SCS, the general conic solver that ours is checked and timed against. */
export function prepareForScs(program, tolerance) {
  const n = program.cost.length;
  const a = byColumns(program.matrix, n, () => true);
  const p = byColumns(program.quadratic, n, (row, column) => row <= column);
  const data = {
    m: program.offsets.length,
    n,
    A_x: a.values.map((value) => -value),
    A_i: a.rows,
    A_p: a.starts,
    ...(p.values.length > 0 && { P_x: p.values, P_i: p.rows, P_p: p.starts }),
    b: [...program.offsets],
    c: [...program.cost],
  };
  const q = [...program.cones.subarray(1)].map((end, cone) => end - program.cones[cone]);
  return () => {
    const settings = new scs.ScsSettings();
    scs.setDefaultSettings(settings);
    Object.assign(settings, { epsAbs: tolerance, epsRel: tolerance, verbose: 0 });
    const { statusVal, status, info } = scs.solve(data, { z: 0, l: 0, q, qsize: q.length }, settings);
    settings.delete();
    return {
      status: { 1: 'optimal', '-1': 'unbounded', '-2': 'infeasible' }[statusVal ?? status] ?? 'stalled',
      objective: info.pobj + program.constant,
    };
  };
}
