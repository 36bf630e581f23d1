import { dirname, join } from 'node:path';
import { isFromSource, threadScript } from '../installation.ts';

const EXAMPLE_CONTROLLER = 'example-controller.mjs';

/** The bundle keeps it as it is, beside the threads' scripts. */
export const exampleControllerPath = join(
  isFromSource ? import.meta.dirname : dirname(threadScript('worker')),
  EXAMPLE_CONTROLLER,
);
