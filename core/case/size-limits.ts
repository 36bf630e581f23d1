/** Well above real use. Past them a case is refused at once instead of exhausting the memory. */
export const sizeLimits = {
  buses: 100_000,
  elementsInList: 300_000,
  scenarios: 1_000,
  highestOrder: 200,
  ordersInSpectrum: 500,
  scanPoints: 20_000,
  /** Nodes and branches × orders × scenarios in one harmonic result. */
  resultValues: 5_000_000,
  faultsReported: 500,
} as const;
