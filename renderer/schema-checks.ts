import { config } from 'zod';

// The page's security policy forbids `eval`, which zod would otherwise try. This runs before any schema is made.
config({ jitless: true });
