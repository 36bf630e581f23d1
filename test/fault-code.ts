import { failureOf } from '../core/api/envelope.ts';

/** The code of the first fault with which some work fails. */
export async function faultCode(work: Promise<unknown> | (() => unknown)): Promise<string> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    const [{ code, message }] = failureOf(error).faults;
    return code === 'internal-error' ? message.en : code;
  }
  return 'no fault';
}
