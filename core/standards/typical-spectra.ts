import type { Spectrum } from '../elements/spectrum.ts';
import { text, type Text } from '../language/text.ts';

export interface TypicalSpectrum {
  id: string;
  title: Text;
  /** Where the figures come from, and what was assumed about the angles. */
  origin: Text;
  harmonics: Spectrum['harmonics'];
}

/**
 * For tables that give no angles: those of a rectangular wave. On a cosine reference a bridge's orders 6k − 1
 * are at 180° and 6k + 1 at 0°.
 */
function bridge(percents: Record<number, number>): Spectrum['harmonics'] {
  return Object.entries(percents).map(([order, percent]) => ({
    order: Number(order),
    percent,
    degrees: Number(order) % 6 === 5 ? 180 : 0,
  }));
}

/** For tables that give no angles: every order peaking with the fundamental. */
function peaked(percents: Record<number, number>): Spectrum['harmonics'] {
  return Object.entries(percents).map(([order, percent]) => ({ order: Number(order), percent, degrees: 0 }));
}

/** Turns measured angles so that the fundamental stands at 0°. */
function measured(
  fundamentalDegrees: number,
  rows: [order: number, percent: number, degrees: number][],
): Spectrum['harmonics'] {
  return rows.map(([order, percent, degrees]) => {
    const turned = degrees - order * fundamentalDegrees;
    return { order, percent, degrees: turned - 360 * Math.round(turned / 360) };
  });
}

function idealBridge(pulses: number): Spectrum['harmonics'] {
  const orders = Array.from({ length: 48 }, (_, index) => index + 2).filter((order) =>
    [1, pulses - 1].includes(order % pulses),
  );
  return bridge(Object.fromEntries(orders.map((order) => [order, Number((100 / order).toFixed(2))])));
}

const THEORY = text(
  'Theory: 1/h, with a flat direct current and no commutation overlap.',
  'Teoria: 1/h, com corrente contínua lisa e sem sobreposição na comutação.',
);
const PROTECTION_PRO = text(
  'Typical magnitudes from the ProtectionPro program, which cites no measurement. Angles are assumed.',
  'Módulos típicos do programa ProtectionPro, que não cita medição. Os ângulos são supostos.',
);
const OPENDSS = text(
  "EPRI's OpenDSS spectrum library, with its angles.",
  'Biblioteca de espectros do OpenDSS (EPRI), com seus ângulos.',
);
const TEXTBOOK = text(
  'The middle of the ranges in one power engineering textbook, which cites no measurement. Angles are assumed.',
  'Meio das faixas de um livro-texto de sistemas de potência, que não cita medição. Os ângulos são supostos.',
);

export const typicalSpectra: TypicalSpectrum[] = [
  {
    id: 'six-pulse-ideal',
    title: text('Six-pulse, ideal', 'Seis pulsos, ideal'),
    origin: THEORY,
    harmonics: idealBridge(6),
  },
  {
    id: 'six-pulse-no-choke',
    title: text('Six-pulse drive, no choke', 'Inversor de seis pulsos, sem reator'),
    origin: PROTECTION_PRO,
    harmonics: bridge({ 5: 65, 7: 48, 11: 14, 13: 9, 17: 5.7, 19: 4.5, 23: 3.7, 25: 3.3 }),
  },
  {
    id: 'six-pulse-3-percent-choke',
    title: text('Six-pulse drive, 3 % choke', 'Inversor de seis pulsos, reator de 3 %'),
    origin: PROTECTION_PRO,
    harmonics: bridge({ 5: 35, 7: 12, 11: 7.5, 13: 5, 17: 3.1, 19: 2.5, 23: 2, 25: 1.8 }),
  },
  {
    id: 'six-pulse-5-percent-choke',
    title: text('Six-pulse drive, 5 % choke', 'Inversor de seis pulsos, reator de 5 %'),
    origin: PROTECTION_PRO,
    harmonics: bridge({ 5: 28, 7: 9.3, 11: 6.3, 13: 4.1, 17: 2.6, 19: 2.1, 23: 1.7, 25: 1.5 }),
  },
  {
    id: 'six-pulse-pwm',
    title: text('Six-pulse PWM drive', 'Inversor PWM de seis pulsos'),
    origin: OPENDSS,
    // prettier-ignore
    harmonics: measured(-103, [
      [3, 4.4, -5], [5, 76.5, 28], [7, 62.7, -180], [9, 2.9, -33], [11, 24.8, -59], [13, 12.7, 79],
      [15, 0.5, 36], [17, 7.1, -253], [19, 8.4, -124], [21, 0.9, 3], [23, 4.4, -30], [25, 3.3, 86],
    ]),
  },
  {
    id: 'six-pulse-dc',
    title: text('Six-pulse DC drive', 'Acionamento CC de seis pulsos'),
    origin: OPENDSS,
    // prettier-ignore
    harmonics: measured(-75, [
      [3, 1.2, 28], [5, 33.6, 156], [7, 1.6, 29], [9, 0.4, -91], [11, 8.7, 49], [13, 1.2, 54],
      [15, 0.3, 148], [17, 4.5, -57], [19, 1.3, -46],
    ]),
  },
  {
    id: 'twelve-pulse',
    title: text('Twelve-pulse drive', 'Inversor de doze pulsos'),
    origin: PROTECTION_PRO,
    harmonics: bridge({ 5: 2.6, 7: 1.6, 11: 8.3, 13: 5.3, 23: 2.2, 25: 1.7 }),
  },
  {
    id: 'eighteen-pulse',
    title: text('Eighteen-pulse drive', 'Inversor de dezoito pulsos'),
    origin: PROTECTION_PRO,
    harmonics: bridge({ 11: 2.3, 13: 1.5, 17: 3.6, 19: 2.8, 35: 1, 37: 0.9 }),
  },
  {
    id: 'switch-mode-supplies',
    title: text('Switch-mode supplies without PFC', 'Fontes chaveadas sem PFC'),
    origin: TEXTBOOK,
    harmonics: peaked({ 3: 77.5, 5: 52.5, 7: 32.5, 11: 7.5, 13: 6.5 }),
  },
  {
    id: 'arc-furnace',
    title: text('Arc furnace, melting', 'Forno a arco, em fusão'),
    origin: TEXTBOOK,
    harmonics: peaked({ 3: 6, 5: 4.5, 7: 3, 11: 1.5, 13: 1 }),
  },
  {
    id: 'ev-charger',
    title: text('Vehicle charger, 3.7 kW', 'Carregador veicular de 3,7 kW'),
    origin: text(
      "EPRI 2012, from OpenDSS's examples. Angles are assumed.",
      'EPRI 2012, dos exemplos do OpenDSS. Os ângulos são supostos.',
    ),
    harmonics: peaked({ 3: 9, 5: 0.5, 7: 0.3, 9: 0.5, 11: 0.6, 13: 0.6, 17: 0.6 }),
  },
];
