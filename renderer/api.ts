import { createClient, type Bridge } from '../core/api/client.ts';

declare global {
  interface Window {
    sintonia: Bridge<File>;
  }
}

/** The page's only way to the project, the files and the studies. */
export const api = createClient(window.sintonia);
