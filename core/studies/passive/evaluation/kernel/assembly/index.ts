export { judge, percentSquares } from './distortion';
export { factor, inwards, outwards } from './elimination';
export { draw, follow, stamp } from './followers';
export { advance } from './load-flow';
export { lossWatts } from './losses';
