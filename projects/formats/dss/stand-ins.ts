// OpenDSS has no open circuit and no ideal source. Scripts that we write use these instead, and the importer
// knows them again.

/** An impedance this many times its base is an open circuit. */
export const OPEN_PER_UNIT = 1e9;

/** A source this strong is ideal. */
export const IDEAL_MVA = 1e10;

/** A current source always injects at the fundamental, so one of harmonics alone is given this little. */
export const TRACE_AMPS = 1e-7;

/** A load's voltage band when it has none. */
export const WHOLE_BAND = { vminpu: 0.001, vmaxpu: 1000 };
