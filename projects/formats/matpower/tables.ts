import { InputError, type Fault } from '../../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { busTypes, columns } from './columns.ts';
import { isScalar, width } from './expressions.ts';
import type { Script } from './script.ts';

type Row<Table extends keyof typeof columns> = Record<keyof (typeof columns)[Table], number> & {
  line?: number;
};

export interface Tables {
  baseMva: number;
  buses: Row<'bus'>[];
  generators: Row<'gen'>[];
  branches: Row<'branch'>[];
}

/** The case's matrices as named, finite numbers. Throws with every fault found. */
export function readTables(script: Script, file: string): Tables {
  const faults: Fault[] = [];
  const fault = (code: string, message: Text, line?: number): void =>
    void faults.push({ file, line, code, message });
  const missing = (name: string): void =>
    fault(
      'missing',
      text(
        `mpc.${name} is missing. The file is truncated, or is not a MATPOWER case.`,
        `falta mpc.${name}. O arquivo está truncado, ou não é um caso do MATPOWER.`,
      ),
    );

  function rowsOf<Table extends keyof typeof columns>(table: Table): Row<Table>[] {
    const matrix = script.field(table);
    if (matrix === undefined || matrix === 'label') {
      missing(table);
      return [];
    }
    const needed = Math.max(...Object.values(columns[table])) + 1;
    if (matrix.rows.length > 0 && width(matrix) < needed) {
      fault(
        'too-few-columns',
        text(
          en`mpc.${table} has ${width(matrix)} columns and needs ${needed}.`,
          pt`mpc.${table} tem ${width(matrix)} colunas e precisa de ${needed}.`,
        ),
        matrix.lines?.[0],
      );
      return [];
    }
    return matrix.rows.map((row, index) => {
      const line = matrix.lines?.[index];
      const cells = Object.entries(columns[table]).map(([key, column]) => {
        if (key === 'mva' && !Number.isFinite(row[column])) return [key, 0];
        if (!Number.isFinite(row[column])) {
          const message = text(
            en`column ${column + 1} of mpc.${table} is not a finite number. Look for a division by zero, such as a base kV of 0.`,
            pt`a coluna ${column + 1} de mpc.${table} não é um número finito. Procure uma divisão por zero, como um kV de base nulo.`,
          );
          fault('not-finite', message, line);
        }
        return [key, row[column]];
      });
      return { ...Object.fromEntries(cells), line };
    });
  }

  const base = script.field('baseMVA');
  const baseMva = base !== undefined && base !== 'label' && isScalar(base) ? base.rows[0][0] : NaN;
  if (base === undefined) missing('baseMVA');
  else if (!(baseMva > 0 && baseMva < Infinity))
    fault(
      'out-of-range',
      text('mpc.baseMVA must be a number above 0.', 'mpc.baseMVA deve ser um número maior que 0.'),
    );
  const tables = { baseMva, buses: rowsOf('bus'), generators: rowsOf('gen'), branches: rowsOf('branch') };

  const known = new Set<number>();
  for (const { id, type, line } of tables.buses) {
    if (known.has(id))
      fault(
        'duplicate-id',
        text(`duplicate id: bus ${id} is listed twice.`, `nome duplicado: a barra ${id} aparece duas vezes.`),
        line,
      );
    if (!Object.values(busTypes).includes(type))
      fault(
        'out-of-range',
        text(
          `bus ${id} has type ${type}; the types are 1 to 4.`,
          `a barra ${id} tem tipo ${type}; os tipos vão de 1 a 4.`,
        ),
        line,
      );
    known.add(id);
  }
  const refer = (table: string, id: number, line?: number): void => {
    if (known.size > 0 && !known.has(id))
      fault(
        'unknown-reference',
        text(`mpc.${table} names the unknown bus ${id}.`, `mpc.${table} cita a barra inexistente ${id}.`),
        line,
      );
  };
  for (const { bus, line } of tables.generators) refer('gen', bus, line);
  for (const { from, to, line } of tables.branches) for (const end of [from, to]) refer('branch', end, line);
  if (faults.length > 0) throw new InputError(faults.slice(0, 100));
  return tables;
}
