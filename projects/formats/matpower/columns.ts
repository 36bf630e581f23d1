const upTo = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, step) => from + step);

/** What MATPOWER's index functions return: the usual names, and their values in the same order. */
export const indexFunctions = new Map([
  [
    'idx_bus',
    {
      names:
        'PQ PV REF NONE BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN',
      values: [...upTo(1, 4), ...upTo(1, 17)],
    },
  ],
  [
    'idx_brch',
    {
      names:
        'F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF QF PT QT MU_SF MU_ST ANGMIN ANGMAX MU_ANGMIN MU_ANGMAX',
      values: [...upTo(1, 11), ...upTo(14, 19), 12, 13, 20, 21],
    },
  ],
  [
    'idx_gen',
    {
      names:
        'GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX MU_PMIN MU_QMAX MU_QMIN PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF',
      values: [...upTo(1, 10), ...upTo(22, 25), ...upTo(11, 21)],
    },
  ],
  [
    'idx_cost',
    { names: 'PW_LINEAR POLYNOMIAL MODEL STARTUP SHUTDOWN NCOST COST', values: [1, 2, ...upTo(1, 5)] },
  ],
]);

/** The columns that are read, from zero. */
export const columns = {
  bus: { id: 0, type: 1, mw: 2, mvar: 3, shuntMw: 4, shuntMvar: 5, pu: 7, degrees: 8, kv: 9 },
  gen: { bus: 0, mw: 1, mvar: 2, pu: 5, mva: 6, status: 7 },
  branch: { from: 0, to: 1, r: 2, x: 3, b: 4, mva: 5, tap: 8, degrees: 9, status: 10 },
};

export const busTypes = { load: 1, generator: 2, slack: 3, isolated: 4 };
