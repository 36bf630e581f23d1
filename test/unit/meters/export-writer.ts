const PHASES = [1, 2, 3];

/**
 * The lines of an analyser's export, in the manner of a European maker: a preamble, semicolons and decimal
 * commas. `voltage` and `current` are `{ fundamental, harmonics: [{ order, percent }] }`, and every order swings
 * by `swing` about its value through the day.
 */
export function* exportLines({
  voltage,
  current,
  rows = 1008,
  seconds = 600,
  swing = 0.1,
  start = Date.UTC(2024, 2, 25),
}) {
  const channels = [
    ['U', 'V', voltage],
    ['I', 'A', current],
  ].filter(([, , channel]) => channel);
  const names = channels.flatMap(([symbol, unit, { harmonics }]) =>
    PHASES.flatMap((phase) => [
      `${symbol} L${phase} avg [${unit}]`,
      ...harmonics.map(({ order }) => `${symbol} H ${order} L${phase} avg [%]`),
    ]),
  );
  yield* ['Analyser:;Model 7', '', ['Date', 'Time', ...names].join(';')];
  const cell = (value) => value.toFixed(3).replace('.', ',');
  for (let row = 0; row < rows; row++) {
    const [date, time] = new Date(start + 1000 * seconds * row).toISOString().slice(0, 19).split('T');
    const level = 1 + swing * Math.sin((2 * Math.PI * row * seconds) / 86_400);
    const cells = channels.map(([, , { fundamental, harmonics }]) => {
      const percents = harmonics.map(({ percent }) => percent * level);
      const phase = [fundamental * Math.hypot(1, Math.hypot(...percents) / 100), ...percents]
        .map(cell)
        .join(';');
      return PHASES.map(() => phase).join(';');
    });
    yield [date, time, ...cells].join(';');
  }
}

export const exportText = (options) => `${[...exportLines(options)].join('\r\n')}\r\n`;
