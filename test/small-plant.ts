/** Two buses and a six-pulse drive: small enough to solve at once, and distorted enough to break a 5 % limit. */
export const smallPlant = {
  format: 'sintonia-case/1',
  name: 'Small plant',
  frequencyHz: 60,
  buses: [
    { id: 'grid', kv: 13.8 },
    { id: 'plant', kv: 13.8 },
  ],
  sources: [{ id: 'utility', bus: 'grid', voltagePu: 1, shortCircuitMva: 60, xOverR: 10 }],
  lines: [{ id: 'feeder', from: 'grid', to: 'plant', rOhm: 0.4, xOhm: 0.9 }],
  loads: [{ id: 'drive', bus: 'plant', kw: 2000, kvar: 700, spectrum: 'six-pulse' }],
  spectra: [
    {
      id: 'six-pulse',
      harmonics: [
        { order: 5, percent: 20, degrees: 180 },
        { order: 7, percent: 14, degrees: 0 },
      ],
    },
  ],
  studies: [
    { id: 'base', kind: 'harmonics', limits: { thdPercent: 5 } },
    { id: 'scan', kind: 'scan', bus: 'plant', fromOrder: 1, toOrder: 10, step: 1 },
  ],
};

/** The same, with a chain of unloaded buses beyond it. */
export function longerPlant(count: number) {
  const ids = Array.from({ length: count }, (_, index) => `b${index}`);
  const lines = ids.map((to, index) => ({
    id: to,
    from: ids[index - 1] ?? 'plant',
    to,
    rOhm: 0.001,
    xOhm: 0.001,
  }));
  return {
    ...smallPlant,
    buses: [...smallPlant.buses, ...ids.map((id) => ({ id, kv: 13.8 }))],
    lines: [...smallPlant.lines, ...lines],
  };
}
