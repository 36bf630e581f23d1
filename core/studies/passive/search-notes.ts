import type { Case } from '../../case/schema.ts';
import { InputError, type Note } from '../../language/faults.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, fixed, pt, text } from '../../language/text.ts';
import { maxOf } from '../../numeric/extremes.ts';
import { criteriaOf } from '../../standards/criteria.ts';
import { settingFault } from '../setting-fault.ts';
import { HIGHEST_SOUND_PU, raisesVoltageTooFar, type Standing } from './appraisal.ts';
import type { Requirements } from './requirements.ts';

/** Refuses requirements that no plan could be judged by, and notes those that the reader should know of. */
export function checkRequirements(source: Case, requirements: Requirements, notebook: Notebook): void {
  const { minVoltagePu = 0, maxVoltagePu = Infinity, marginPercent = 0 } = requirements;
  if (minVoltagePu > maxVoltagePu) {
    const message = text('it is above maxVoltagePu.', 'é maior que maxVoltagePu.');
    throw new InputError(settingFault(source, requirements, ['minVoltagePu'], 'inverted-range', message));
  }
  const needsFlow = (['minVoltagePu', 'maxVoltagePu', 'minPowerFactor'] as const).find(
    (key) => requirements[key],
  );
  if (needsFlow && source.assumptions?.operatingPoint === 'nominal') {
    const message = text(
      'it needs a load flow, which this case skips (assumptions.operatingPoint).',
      'exige o fluxo de carga, que este caso dispensa (assumptions.operatingPoint).',
    );
    throw new InputError(settingFault(source, requirements, [needsFlow], 'needs-load-flow', message));
  }
  if (!criteriaOf(requirements, source)) {
    notebook.assume('no-limits', () =>
      text(
        'No standard or limits are named, so distortion rules out no plan.',
        'Nenhuma norma ou limite foi indicado; a distorção não exclui nenhum plano.',
      ),
    );
  }
  if (marginPercent > 0) {
    notebook.assume('margin', () =>
      text(
        en`The distortion limits shown are ${marginPercent} % below their stated values, to leave a margin.`,
        pt`Os limites de distorção mostrados estão ${marginPercent} % abaixo dos valores nominais, para deixar margem.`,
      ),
    );
  }
}

export function noteUnconfirmed(notebook: Notebook, count: number): void {
  if (count === 0) return;
  notebook.warn('plan-not-confirmed', () =>
    text(
      en`The harmonic study did not confirm ${count} of the plans that the search found; they are left out.`,
      pt`O estudo harmônico não confirmou ${count} dos planos encontrados pela busca; eles foram omitidos.`,
    ),
  );
}

export function noteOvervoltage(notebook: Notebook, plans: readonly Standing[], before: Standing): void {
  const raising = plans.filter((plan) => raisesVoltageTooFar(plan, before));
  if (raising.length === 0) return;
  const most = fixed(
    maxOf(raising, ({ highestVoltagePu }) => highestVoltagePu),
    2,
  );
  notebook.warn('plans-raise-voltage', () =>
    text(
      en`With ${raising.length} of the plans the fundamental voltage passes ${HIGHEST_SOUND_PU} pu, up to ${most} pu, which also flatters their THD. Set the highest voltage (maxVoltagePu) to rule them out.`,
      pt`Com ${raising.length} dos planos a tensão fundamental passa de ${HIGHEST_SOUND_PU} pu, chegando a ${most} pu, o que também reduz a DHT só em aparência. Informe a tensão máxima (maxVoltagePu) para excluí-los.`,
    ),
  );
}

/** A warning of the harmonic study, worded so that it is not taken for one on the plans shown beside it. */
export const ofBareNetwork = (note: Note): Note =>
  note.level === 'warning'
    ? { ...note, message: text(en`Without any plan: ${note.message}`, pt`Sem nenhum plano: ${note.message}`) }
    : note;

/** The search's own notes, with those of the harmonic study that confirmed its plan. Warnings come first. */
export function mergedNotes(notebook: Notebook, studied: readonly Note[]): Note[] {
  return [...notebook.notes(), ...studied].sort(
    (a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'),
  );
}
