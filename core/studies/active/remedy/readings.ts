import { both, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import { nodeName } from '../../../presentation/terms.ts';
import { describeFinding, type Finding } from '../../passive/findings.ts';

/** True for a bound on the fundamental voltage or the power factor, as against a limit on distortion or duty. */
export function isAboutSupply(finding: Finding | null): boolean {
  return ['lowest-voltage', 'highest-voltage', 'power-factor'].includes(finding?.clause ?? '');
}

function subjectOf(finding: Finding): Text {
  const { clause, order = 0, bus, phase, element } = finding;
  const node = nodeName(bus, phase);
  if (clause === 'voltage-order')
    return text(
      en`order ${order} of the voltage at bus ${node}`,
      pt`ordem ${order} da tensão na barra ${node}`,
    );
  if (clause === 'current-order')
    return text(en`order ${order} of the current at the PCC`, pt`ordem ${order} da corrente no PAC`);
  const { en: english, pt: portuguese } = describeFinding(finding);
  const [what, oQue] = [english, portuguese].map((words) =>
    words.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase()),
  );
  if (clause === 'current-tdd') return text(what, oQue);
  return element === undefined
    ? text(`${what} at bus ${node}`, `${oQue} na barra ${node}`)
    : text(`${what} of “${element}”`, `${oQue} de “${element}”`);
}

/** For the middle of a sentence: "voltage THD at bus 7, 5.20 % against 5 %". */
export function describeReading(finding: Finding): Text {
  const { value, limit } = finding;
  const [reading, bound] = isAboutSupply(finding)
    ? [fixed(value / 100, 3), both`${limit / 100}`]
    : [both`${fixed(value, 2)} %`, both`${limit} %`];
  const against =
    value < limit && isAboutSupply(finding)
      ? text('against a minimum of', 'para um mínimo de')
      : text('against', 'para um limite de');
  return both`${subjectOf(finding)}, ${reading} ${against} ${bound}`;
}
