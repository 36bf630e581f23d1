import { text } from '../language/text.ts';
import type { Verdict } from '../presentation/blocks.ts';

/** What a study of filters says in place of a claim of compliance that nothing has tested. */
export const NO_HARMONICS: Verdict = {
  kind: 'verdict',
  tone: 'caution',
  headline: text('Nothing in this network produces harmonics yet', 'Nada nesta rede produz harmônicas ainda'),
  detail: text(
    'There is nothing to filter. Give the nonlinear loads a spectrum, or add an injection or background distortion.',
    'Não há o que filtrar. Atribua um espectro às cargas não lineares, ou adicione uma injeção ou distorção de fundo.',
  ),
};
