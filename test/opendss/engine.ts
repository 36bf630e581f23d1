import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import koffi from 'koffi';

const LIBRARY_NAMES: Record<string, string> = { win32: 'dss_capi.dll', darwin: 'libdss_capi.dylib' };

/** The DSS C-API library, or the folder that holds it. */
export const openDssLocation = process.env.SINTONIA_OPENDSS;
export const NO_OPENDSS = 'set SINTONIA_OPENDSS to the DSS C-API library or its folder';

/** A running OpenDSS, in this process and on one thread. */
export interface OpenDss {
  version: string;
  /** Runs commands in turn, and throws what OpenDSS reports. Gives the last one's reply. */
  run(...commands: string[]): string;
  /** Clears the circuit and reads a script. What OpenDSS then saves goes to the temporary folder. */
  load(path: string): void;
  converged(): boolean;
  /** Such as `671.2`, in the order of `volts`. */
  nodeNames(): string[];
  /** Every node's voltage to ground in the last solution, real and imaginary parts interleaved. */
  volts(): Float64Array;
  /** After a load flow: solves each order in turn and reads every voltage. */
  solveOrders(orders: readonly number[]): Float64Array[];
}

function bind(location: string) {
  const name = LIBRARY_NAMES[process.platform] ?? 'libdss_capi.so';
  const library = koffi.load(statSync(location).isDirectory() ? join(location, name) : location);
  library.func('uint16_t DSS_Start(int32_t)')(0);
  for (const feature of ['Forms', 'Editor', 'ChangeDir'])
    library.func(`void DSS_Set_Allow${feature}(uint16_t)`)(0);
  return {
    version: library.func('const char *DSS_Get_Version()'),
    command: library.func('void Text_Set_Command(const char *)'),
    reply: library.func('const char *Text_Get_Result()'),
    errorNumber: library.func('int32_t Error_Get_Number()'),
    errorText: library.func('const char *Error_Get_Description()'),
    converged: library.func('uint16_t Solution_Get_Converged()'),
    names: library.func('void Circuit_Get_AllNodeNames(_Inout_ void **, _Inout_ int32_t *)'),
    volts: library.func('void Circuit_Get_AllBusVolts(_Inout_ void **, _Inout_ int32_t *)'),
  };
}

export function startOpenDss(location = openDssLocation): OpenDss {
  if (location === undefined) throw new Error(NO_OPENDSS);
  const api = bind(location);
  // The library allocates each of these arrays once, and grows it when it must.
  const [namesAt, voltsAt] = [[null], [null]];
  const [nameCount, voltCount] = [new Int32Array(4), new Int32Array(4)];
  const run = (...commands: string[]): string => {
    for (const command of commands) {
      api.command(command);
      if (api.errorNumber() !== 0) throw new Error(`OpenDSS, at "${command}": ${api.errorText()}`);
    }
    return api.reply() ?? '';
  };
  const volts = (): Float64Array => {
    api.volts(voltsAt, voltCount);
    return koffi.decode(voltsAt[0], 'double', voltCount[0]);
  };
  return {
    version: api.version(),
    run,
    load: (path) =>
      void run('clear', 'set defaultbasefrequency=60', `redirect "${path}"`, `set datapath="${tmpdir()}"`),
    converged: () => api.converged() !== 0,
    nodeNames() {
      api.names(namesAt, nameCount);
      return koffi.decode(namesAt[0], 'const char *', nameCount[0]);
    },
    volts,
    solveOrders(orders) {
      run('set mode=harmonics');
      return orders.map((order) => {
        run(`set harmonics=[${order}]`, 'solve');
        return volts();
      });
    },
  };
}
