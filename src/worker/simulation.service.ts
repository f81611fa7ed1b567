import { Simulation } from './simulation';

export default new Simulation();
