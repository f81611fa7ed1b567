import { expose } from 'comlink';
import { Simulation } from './simulation';

expose(new Simulation());
