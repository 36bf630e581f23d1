// Runs before `npm test` and the other scripts, so that each works in a fresh clone.
import { ensureDependencies } from './dependencies.js';

ensureDependencies();
