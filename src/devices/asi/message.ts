/** A message on a simulated bus. */
export interface Message {
  /** The port that sends it. */
  port: 'system' | 'local' | 'local2';
  to: number;
  type: number;
  body: readonly number[];
  /** The instance that sends it, such as `REM-00`. */
  origin: string;
}
