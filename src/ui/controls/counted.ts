export { counted } from '../../core/counted';
