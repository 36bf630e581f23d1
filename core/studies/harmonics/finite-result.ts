import { SolveError } from '../../language/faults.ts';
import { text } from '../../language/text.ts';

/** The name nearest to the first number in `data` that is not finite: '' when it has none, undefined when all are. */
function overflowIn(data: object): string | undefined {
  let found: string | undefined;
  if (Array.isArray(data)) {
    for (let i = 0; found === undefined && i < data.length; i++) found = overflowOf(data[i]);
    return found;
  }
  for (const key in data) {
    const value: unknown = data[key as keyof typeof data];
    // Nearly every value is a finite number, which is passed over without a call.
    if (typeof value === 'number' && Number.isFinite(value)) continue;
    found = overflowOf(value);
    if (found !== undefined) break;
  }
  return found === '' && 'id' in data ? String(data.id) : found;
}

function overflowOf(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : '';
  return typeof value === 'object' && value !== null ? overflowIn(value) : undefined;
}

/** Refuses a result that holds a NaN or an infinity, which only inputs of absurd size can cause. */
export function finiteResult<Result>(result: Result): Result {
  const name = overflowOf(result);
  if (name === undefined) return result;
  const near = name === '' ? text('', '') : text(` at "${name}"`, ` em "${name}"`);
  const message = text(
    `the result is beyond what can be computed${near.en}. Look for an input that is far too large or too small.`,
    `o resultado excede o que se pode calcular${near.pt}. Procure um dado grande ou pequeno demais.`,
  );
  throw new SolveError({ code: 'overflow', message });
}
