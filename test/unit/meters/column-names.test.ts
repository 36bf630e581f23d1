import { describe, expect, it } from 'vitest';
import { recogniseColumn, recogniseTrace } from '../../../projects/meters/names/recognise.ts';

const read = (name, habits?) => {
  const { use, quantity, phase, order, unit } = recogniseColumn(name, undefined, habits).meaning;
  return use === 'other'
    ? 'other'
    : [use, quantity?.[0], phase, order, unit].map((part) => part ?? '-').join(' ');
};

describe('the name of a trend column', () => {
  it.each([
    ['har05V1_Avg [V]', 'harmonic v 1 5 V'],
    ['har12V3_Avg [V]', 'harmonic v 3 12 V'],
    ['har03VNPE_Avg [V]', 'harmonic v 4 3 V'],
    ['thdV2_Avg [%]', 'thd v 2 - %'],
    ['V31_Avg [V]', 'rms v 31 - V'],
    ['U H 5 L1 avg [V]', 'harmonic v 1 5 V'],
    ['I H 23 L2 avg [A]', 'harmonic c 2 23 A'],
    ['U H 7 L12 avg [kV]', 'harmonic v 12 7 kV'],
    ['THD U L3 avg [%]', 'thd v 3 - %'],
    ['U L1 avg 10 min [V]', 'rms v 1 - V'],
    ['Volts Harmonics5 L1N Avg', 'harmonic v 1 5 -'],
    ['Amps Harmonics11 L2 Avg', 'harmonic c 2 11 -'],
    ['Volts Harmonics3 NG Avg', 'harmonic v 4 3 -'],
    ['Vrms ph-n BN Avg', 'rms v 2 - -'],
    ['Vrms ph-ph CA Avg', 'rms v 31 - -'],
    ['THD A L1 Avg', 'thd c 1 - -'],
    ['THD A B Avg', 'thd c 2 - -'],
    ['THD A A Avg', 'thd c 1 - -'],
    ['THD V AN Avg', 'thd v 1 - -'],
    ['Harmonické kmity napätia2 L1N Priem', 'harmonic v 1 2 -'],
    ['Napätie harmonické fázový uhol7 L2N', 'angle v 2 7 -'],
    ['Prúd L3 Priem', 'rms c 3 - -'],
    ['Harmônicos de tensão5 L1N Méd', 'harmonic v 1 5 -'],
    ['Tensão fase B 5ª harmônica (%)', 'harmonic v 2 5 %'],
    ['Corrente C 7a harmonica [A]', 'harmonic c 3 7 A'],
    ['DHT Ua (%)', 'thd v 1 - %'],
    ['DTT Vbc', 'thd v 23 - -'],
    ['DIT5 Va', 'harmonic v 1 5 %'],
    ['Distorção harmônica total de tensão fase A', 'thd v 1 - -'],
    ['Voltage Total Harmonic Distortion L2', 'thd v 2 - -'],
    ['Voltage Harmonic Distortion 5 L2', 'harmonic v 2 5 -'],
    ['Phase A Voltage 3rd Harmonic', 'harmonic v 1 3 -'],
    ['Phase C-A Volts 2nd', 'harmonic v 31 2 -'],
    ['Phase B Amps 21st', 'harmonic c 2 21 -'],
    ['Phase A-N Avg Volts', 'rms v 1 - -'],
    ['AveU1(5)', 'harmonic v 1 5 -'],
    ['AveIharm2(7)', 'harmonic c 2 7 -'],
    ['AveUthd3', 'thd v 3 - -'],
    ['AveUrms1', 'rms v 1 - -'],
    ['U1Phase(5)', 'angle v 1 5 -'],
    ['Va H5 phase', 'angle v 1 5 -'],
    ['I2_h05_deg', 'angle c 2 5 -'],
    ['V1 H05 (%f)', 'harmonic v 1 5 %'],
    ['A2 H7', 'harmonic c 2 7 -'],
    ['A1 THDf', 'thd c 1 - -'],
    ['U23 RMS', 'rms v 23 - -'],
    ['U1h5', 'harmonic v 1 5 -'],
    ['VH5_A', 'harmonic v 1 5 -'],
    ['H13_Ib', 'harmonic c 2 13 -'],
    ['V5a', 'harmonic v 1 5 -'],
    ['Ic5', 'harmonic c 3 5 -'],
    ['V2_11', 'harmonic v 2 11 -'],
    ['V_L1_H05_pct', 'harmonic v 1 5 %'],
    ['5. Harmonische Spannung L2', 'harmonic v 2 5 -'],
    ['Harmonic 5 Current L3 / A', 'harmonic c 3 5 A'],
    ['Tension L1-L2 [kV]', 'rms v 12 - kV'],
    ['Armónico 7 Corriente L1 (%)', 'harmonic c 1 7 %'],
    ['THDv B', 'thd v 2 - -'],
    ['THDi_L3', 'thd c 3 - -'],
    ['ITHD1', 'thd c 1 - -'],
    ['AVThdAvg', 'thd v 1 - -'],
    ['CHB V HG05', 'harmonic v 2 5 -'],
    ['Vs', 'rms v 2 - -'],
    ['Vst', 'rms v 23 - -'],
    ['Ib A', 'rms c 2 - -'],
    ['Voltage (A) [V]', 'rms v 1 - V'],
    ['Voltage (A)', 'rms v 1 - -'],
    ['Va fundamental', 'harmonic v 1 1 -'],
    ['H5 (% of fundamental)', 'harmonic - - 5 %'],
    ['THD A', 'thd - 1 - -'],
    ['In', 'rms c 4 - -'],
    ['VAN', 'rms v 1 - -'],
  ])('%s is %s', (name, expected) => expect(read(name)).toBe(expected));

  it.each([
    'dcV1_Avg [V]',
    'AVG_V_Avg [V]',
    'freq_Avg [Hz]',
    'U IH 5 L1 avg [V]',
    'Interharmonic 5 Voltage L1',
    'Watts Harmonics5 L1N Avg',
    'P H 5 L1 avg [W]',
    'Voltage unbalance',
    'U1 peak',
    'Half cycle V RMS L1N',
    'THD-R V1',
    'THD U1 [V]',
    'TDD I1',
    'Odd THD Va',
    'Klasický VA full L1N Priem',
    'S L1 [VA]',
    'Q L1 kvar',
    'Pst V1',
    'V1 H0',
    'V1 H5.5',
    'Feeder 7 Va',
    'Bus',
    'Rain',
    'Cos phi L1',
  ])('%s is left out of the analysis', (name) => expect(read(name)).toBe('other'));

  it('follows the habits of the file', () => {
    expect(read('V3')).toBe('rms v 3 - -');
    expect(read('V3', { numbersAreOrders: true })).toBe('harmonic v - 3 -');
    expect(read('Vb', { redYellowBlue: true })).toBe('rms v 3 - -');
  });
});

describe('the name of a waveform', () => {
  it.each([
    ['J2 -VB', 'V', '', { quantity: 'voltage', phase: 2 }],
    ['J1 -IG', 'A', 'G', { quantity: 'current', phase: 4 }],
    ['J2 -VX', 'V', 'X', { quantity: 'voltage' }],
    ['LINE1:IC', 'kA', '', { quantity: 'current', phase: 3 }],
    ['U1', 'volt', 'V1', { quantity: 'voltage', phase: 1 }],
    ['CH3', 'V', 'AB', { quantity: 'voltage', phase: 12 }],
    ['3I0', 'A', '', { quantity: 'current', phase: 4 }],
    ['Ia Angle', '°', '', {}],
    ['ib', undefined, '', { quantity: 'current', phase: 2 }],
  ])('%s', (name, unit, phaseField, expected) =>
    expect(recogniseTrace(name, unit, phaseField)).toEqual(expected),
  );
});
