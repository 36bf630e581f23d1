import { clamp } from '../../../numeric/extremes.ts';
import type { SearchSpace } from './search-space.ts';
import { compare } from './tally.ts';

const PARTICLES = 50;
/** Clerc and Kennedy's constriction values, with which the swarm neither explodes nor freezes. */
const INERTIA = 0.7298;
const ACCELERATION = 1.4962;
const TOP_SPEED = 0.2;

/** Each particle is drawn towards its own best position and the swarm's: v = w·v + c·r₁·(own − x) + c·r₂·(best − x). */
export function particleSwarm(space: SearchSpace): void {
  const { random, dimension } = space;
  const swarm = Array.from({ length: PARTICLES }, () => {
    const best = space.scout();
    return { best, position: best.genes, velocity: new Float64Array(dimension) };
  });
  let [leader] = swarm.map(({ best }) => best).sort(compare);
  while (!space.tally.isSpent()) {
    for (const particle of swarm) {
      const { velocity, position } = particle;
      for (let at = 0; at < dimension; at++) {
        const own = random.uniform() * (particle.best.genes[at] - position[at]);
        const social = random.uniform() * (leader.genes[at] - position[at]);
        velocity[at] = clamp(INERTIA * velocity[at] + ACCELERATION * (own + social), -TOP_SPEED, TOP_SPEED);
      }
      const moved = space.evaluate(position.map((gene, at) => gene + velocity[at]));
      particle.position = moved.genes;
      if (compare(moved, particle.best) < 0) particle.best = moved;
      if (compare(moved, leader) < 0) leader = moved;
    }
  }
}
