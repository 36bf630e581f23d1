import { InputError, type Fault } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';
import { consistencyFaults } from './consistency.ts';
import { isRecord, valueAt } from './schema-walk.ts';
import { CASE_FORMAT, caseSchema, schemaFor, type Case } from './schema.ts';
import { shapeFaults } from './shape-faults.ts';
import { sizeLimits } from './size-limits.ts';

const NOT_A_CASE: Fault = {
  code: 'not-a-case',
  message: text(
    `this is not a Sintonia case. A case is a JSON object with "format": "${CASE_FORMAT}".`,
    `isto não é um caso do Sintonia. Um caso é um objeto JSON com "format": "${CASE_FORMAT}".`,
  ),
};

/** Faults after which nothing else is worth saying. */
function refusal(draft: Record<string, unknown>): Fault | undefined {
  const { format } = draft;
  if (format === undefined && draft.buses === undefined) return NOT_A_CASE;
  if (typeof format === 'string' && /^sintonia-case\/\d+$/.test(format) && format !== CASE_FORMAT) {
    const message = text(
      `this version of Sintonia reads "${CASE_FORMAT}", not "${format}". Open the case in a newer version.`,
      `esta versão do Sintonia lê "${CASE_FORMAT}", não "${format}". Abra o caso em uma versão mais nova.`,
    );
    return { code: 'newer-format', path: ['format'], message };
  }
  for (const [list, items] of Object.entries(draft)) {
    const most = list === 'buses' || list === 'scenarios' ? sizeLimits[list] : sizeLimits.elementsInList;
    if (!Array.isArray(items) || items.length <= most) continue;
    const message = text(
      en`it has ${items.length} entries; the limit is ${most}.`,
      pt`tem ${items.length} itens; o limite é ${most}.`,
    );
    return { code: 'too-large', path: [list], message };
  }
  return undefined;
}

function inspect(draft: unknown): { parsed?: Case; faults: Fault[] } {
  if (!isRecord(draft)) return { faults: [NOT_A_CASE] };
  const refused = refusal(draft);
  if (refused) return { faults: [refused] };

  const { data, error } = schemaFor(draft).safeParse(draft);
  const issues = error?.issues ?? [];
  const malformed = new Set(issues.map(({ path }) => path.slice(0, 2).join()));
  const all = [
    ...shapeFaults(issues.slice(0, sizeLimits.faultsReported + 1), caseSchema, draft),
    ...consistencyFaults(draft, (list, index) => malformed.size === 0 || !malformed.has(`${list},${index}`)),
  ];
  const faults = all.slice(0, sizeLimits.faultsReported).map((fault) => {
    const id = fault.path && valueAt(draft, [...fault.path.slice(0, 2), 'id']);
    return (typeof id === 'string' && id !== '') || typeof id === 'number'
      ? { ...fault, id: String(id) }
      : fault;
  });
  if (all.length > faults.length) {
    const message = text(
      'there are more faults; mend these first.',
      'há mais erros; corrija estes primeiro.',
    );
    faults.push({ code: 'more-faults', message });
  }
  return { parsed: data, faults };
}

/** Every fault of a draft; none when it is a valid case. */
export function checkCase(draft: unknown): Fault[] {
  return inspect(draft).faults;
}

/** Throws an InputError that lists every fault. */
export function parseCase(draft: unknown): Case {
  const { parsed, faults } = inspect(draft);
  if (!parsed || faults.length > 0) throw new InputError(faults);
  return parsed;
}
