export const EXPLORE = 'explore';
export const SCAN = 'scan';
export const WATCH = 'watch';
