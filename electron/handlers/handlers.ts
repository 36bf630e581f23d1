import type { calls } from '../../core/api/api.ts';
import { controlHandlers } from '../controller-link/handlers.ts';
import type { Handlers } from '../session/handler.ts';
import { appHandlers } from './app.ts';
import { fileHandlers } from './files.ts';
import { measurementHandlers } from './measurement.ts';
import { openingHandlers } from './opening.ts';
import { projectHandlers } from './project.ts';
import { reportHandlers } from './report.ts';
import { studyHandlers } from './study.ts';
import { variantHandlers } from './variant.ts';

/** A handler for every call, a line for each subject. */
export const handlers: Handlers<typeof calls> = {
  ...appHandlers,
  ...fileHandlers,
  ...openingHandlers,
  ...projectHandlers,
  ...variantHandlers,
  ...studyHandlers,
  ...reportHandlers,
  ...measurementHandlers,
  ...controlHandlers,
};
