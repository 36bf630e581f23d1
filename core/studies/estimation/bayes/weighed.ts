import { sumOf } from '../../../numeric/extremes.ts';
import type { Random } from '../../../numeric/random.ts';
import type { OrderModel, PortSizes } from '../linear-model.ts';
import { OrderPosterior } from './order-posterior.ts';
import { Prior, type Hypothesis } from './prior.ts';

/** A hypothesis set against the readings of every order. */
export interface Weighed {
  hypothesis: Hypothesis;
  orders: OrderPosterior[];
  logEvidence: number;
  logWeight: number;
}

export function weighed(
  hypothesis: Hypothesis,
  models: OrderModel[],
  ports: PortSizes,
  random: Random,
): Weighed {
  const orders = models.map(
    (model) => new OrderPosterior(model.order, model.readings, new Prior(hypothesis, ports, model), random),
  );
  const logEvidence = sumOf(orders, (order) => order.logEvidence);
  return { hypothesis, orders, logEvidence, logWeight: logEvidence + hypothesis.logPrior };
}

export const heaviest = (all: Weighed[]): Weighed =>
  all.reduce((a, b) => (b.logWeight > a.logWeight ? b : a));
