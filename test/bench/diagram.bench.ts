import { drawScene } from '../../core/diagram/drawing.ts';
import { fittedView } from '../../core/diagram/geometry.ts';
import { layoutOf } from '../../core/diagram/layout.ts';
import { sceneOf } from '../../core/diagram/scene.ts';
import { approximateWidth, SvgPen } from '../../core/diagram/svg-pen.ts';
import { randomDraft } from '../random-network.ts';
import { medianMilliseconds } from './benchmark.ts';

const size = { width: 840, height: 640 };
const options = { language: 'en', medium: 'light', leastFontSize: 10.5, measure: approximateWidth };

function layOutAndDraw(draft) {
  const scene = sceneOf(draft, layoutOf(draft));
  const view = fittedView(scene.box, size, 1, 20);
  drawScene(new SvgPen(view, '#ffffff'), scene, view, size, options);
}

/** What each edit costs the diagram should grow with the network, and no faster. */
export default async function diagram() {
  const drafts = [2_000, 20_000].map((buses) => randomDraft(1, { buses }));
  const [small, large] = await medianMilliseconds(drafts.map((draft) => () => layOutAndDraw(draft)));
  return [
    { name: 'Diagram of 2,000 buses, laid out and drawn', value: small, unit: 'ms' },
    { name: 'Diagram time, 20,000 buses over 2,000', value: large / small, atMost: 20 },
  ];
}
