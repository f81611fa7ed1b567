const UNITS = ['kB', 'MB', 'GB', 'TB'];

export function formatSize(bytes: number): string {
  let [size, unit] = [bytes / 1000, 0];
  for (; size >= 999.5 && unit < UNITS.length - 1; unit++) size /= 1000;
  return `${size < 9.95 && unit > 0 ? size.toFixed(1) : Math.ceil(size)} ${UNITS[unit]}`;
}
