/** How a plan fares. Every objective is minimised. */
export interface Score {
  objectives: readonly number[];
  /** How far the constraints are broken; zero when they are all met. */
  violation: number;
}

/** No worse in any objective. */
export function covers(a: readonly number[], b: readonly number[]): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}

/** Deb's rule: the smaller violation wins, and objectives decide only between feasible plans. */
export function dominates(a: Score, b: Score): boolean {
  if (a.violation > 0 || b.violation > 0) return a.violation < b.violation;
  return covers(a.objectives, b.objectives) && !covers(b.objectives, a.objectives);
}

/** Layers of non-domination, best first. Sorting puts every member after all that dominate it. */
export function sortIntoFronts<Member extends Score>(members: readonly Member[]): Member[][] {
  const fronts: Member[][] = [];
  for (const member of members.toSorted(compareScores)) {
    const front = fronts.find((layer) => !layer.some((other) => dominates(other, member)));
    if (front) front.push(member);
    else fronts.push([member]);
  }
  return fronts;
}

export function compareScores(a: Score, b: Score): number {
  if (a.violation !== b.violation) return a.violation < b.violation ? -1 : 1;
  for (let k = 0; k < a.objectives.length; k++)
    if (a.objectives[k] !== b.objectives[k]) return a.objectives[k] < b.objectives[k] ? -1 : 1;
  return 0;
}

/** For each objective and member of a front: the gap between its neighbours, as a share of the range. */
function gapsAbout(front: readonly Score[]): { gaps: number[]; ends: number[] }[] {
  return (front[0]?.objectives ?? []).map((_, k) => {
    const values = front.map((member) => member.objectives[k]);
    const rising = values.map((_, index) => index).sort((a, b) => values[a] - values[b]);
    const last = rising.length - 1;
    const range = values[rising[last]] - values[rising[0]];
    const gaps = values.map(() => 0);
    for (let at = 0; at <= last && range > 0; at++)
      gaps[rising[at]] =
        (values[rising[Math.min(last, at + 1)]] - values[rising[Math.max(0, at - 1)]]) / range;
    return { gaps, ends: [rising[0], rising[last]] };
  });
}

/** The room about each member of a front: the sides of the box between its neighbours. Ends have no limit. */
export function crowdingDistances(front: readonly Score[]): number[] {
  const distances = front.map(() => 0);
  for (const { gaps, ends } of gapsAbout(front)) {
    gaps.forEach((gap, index) => (distances[index] += gap));
    for (const end of ends) distances[end] = Infinity;
  }
  return distances;
}

/** The side of a cube as large as that box. It is small on a stretch that hardly improves some objective. */
export function boxSizes(front: readonly Score[]): number[] {
  const sides = gapsAbout(front);
  return front.map(
    (_, index) => sides.reduce((volume, { gaps }) => volume * gaps[index], 1) ** (1 / sides.length),
  );
}

/** The area that only each member dominates, in a two-objective front sorted by its first objective. */
function ownAreas(front: readonly Score[]): number[] {
  return front.map(({ objectives: [x, y] }, index) =>
    index === 0 || index === front.length - 1
      ? Infinity
      : (front[index + 1].objectives[0] - x) * (front[index - 1].objectives[1] - y),
  );
}

/** Drops, one at a time, the members that add least to a front, until `most` are left. */
export function thinFront<Member extends Score>(members: readonly Member[], most: number): Member[] {
  const front = members.toSorted(compareScores);
  while (front.length > most) {
    const twoObjectives = front[0].objectives.length === 2;
    const worth = twoObjectives ? ownAreas(front) : crowdingDistances(front);
    // Crowding takes a sort each time, so a long front sheds several members for each.
    const shed = twoObjectives ? 1 : Math.ceil((front.length - most) / 20);
    for (let count = 0; count < shed; count++) {
      const least = worth.reduce((best, value, index) => (value < worth[best] ? index : best), 0);
      front.splice(least, 1);
      worth.splice(least, 1);
    }
  }
  return front;
}

/** Every feasible plan seen that no other dominates. */
export class Archive<Member extends Score> {
  members: Member[] = [];

  admits(member: Score): boolean {
    return member.violation === 0 && !this.members.some((kept) => covers(kept.objectives, member.objectives));
  }

  add(member: Member): void {
    if (!this.admits(member)) return;
    this.members = this.members.filter((kept) => !covers(member.objectives, kept.objectives));
    this.members.push(member);
  }
}
