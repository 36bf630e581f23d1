import { createHash } from 'node:crypto';
import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../../core/language/text.ts';
import {
  dropRepeatedRoles,
  roleKey,
  warning,
  type Role,
  type Series,
  type Timeline,
} from '../../../core/measurements/recording.ts';
import { TEN_MINUTES } from '../../../core/measurements/trend/aggregation.ts';
import { intervalSecondsOf } from '../../../core/measurements/trend/trend-channel.ts';
import { inTimeOrder } from '../timeline-order.ts';

/** A stretch of one series, from one observation. */
export interface Piece {
  times: Float64Array;
  values: Float32Array;
}

const digest = (values: Float32Array | Float64Array): string =>
  createHash('sha1').update(values).digest('base64');

function joined(pieces: Piece[]): Piece {
  const count = pieces.reduce((sum, piece) => sum + piece.times.length, 0);
  const whole = { times: new Float64Array(count), values: new Float32Array(count) };
  let at = 0;
  for (const { times, values } of pieces) {
    whole.times.set(times, at);
    whole.values.set(values, at);
    at += times.length;
  }
  return whole;
}

/** A writer that leaves a stale buffer behind repeats one quantity's values under the name of another. */
function demoteCopies(series: Series[], notes: Note[]): void {
  const originals = new Map<string, Series>();
  const copies = series.filter((one) => {
    if (new Set(one.values.subarray(0, 200)).size < 8) return false;
    const original = originals.get(digest(one.values));
    if (!original) originals.set(digest(one.values), one);
    return original !== undefined && original.unit !== one.unit;
  });
  if (copies.length === 0) return;
  for (const copy of copies) delete copy.role;
  const names = listOf(
    copies.map(({ name }) => name),
    3,
  );
  const original = originals.get(digest(copies[0].values))?.name ?? '';
  const message = text(
    en`Some series repeat the values of another in a different unit, such as ${original}, and were kept out of the analysis: ${names}.`,
    pt`Algumas séries repetem os valores de outra em unidade diferente, como ${original}, e ficaram fora da análise: ${names}.`,
  );
  notes.push(warning('series-repeated', message));
}

/** Gathers the pieces of each trend, which a file spreads over its observations. */
export class Trends {
  private readonly gathered = new Map<string, { name: string; unit: string; role?: Role; pieces: Piece[] }>();

  add(name: string, unit: string, role: Role | undefined, piece: Piece): void {
    const key = `${name} ${unit} ${role ? roleKey(role) : ''}`;
    const trend = this.gathered.get(key) ?? { name, unit, role, pieces: [] };
    this.gathered.set(key, trend);
    trend.pieces.push(piece);
  }

  finish(notes: Note[]): { timelines: Timeline[]; series: Series[] } {
    const timelines: Timeline[] = [];
    const known = new Map<string, number>();
    const ordering: Note[] = [];
    const series = [...this.gathered.values()].map(({ pieces, ...identity }): Series => {
      const { times, values } = joined(pieces.splice(0));
      const { timeline, columns } = inTimeOrder(
        { times, flagged: new Uint8Array(times.length) },
        [values],
        ordering,
      );
      const key = digest(timeline.times);
      const index = known.get(key) ?? timelines.push(timeline) - 1;
      known.set(key, index);
      return { ...identity, timeline: index, values: columns[0] };
    });
    notes.push(...new Map(ordering.map((note) => [note.code, note])).values());
    demoteCopies(series, notes);
    // An event's rms values come cycle by cycle and can outnumber a trend's, so time covered counts, not readings.
    const intervals = timelines.map((timeline) => Math.min(intervalSecondsOf(timeline) || 0, TEN_MINUTES));
    const covered = ({ values, timeline }: Series): number => values.length * intervals[timeline];
    dropRepeatedRoles(series.toSorted((a, b) => covered(b) - covered(a)));
    return { timelines, series };
  }
}
