/** The buses of the industrial-plant example at which its sample recordings are simulated. */
export const SAMPLE_BUSES = ['Main', 'Extruders', 'Pumps'];
