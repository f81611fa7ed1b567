import { familyOf } from '../devices/families';
import { systemClock } from '../link/clock';
import { idbStore } from '../link/records/idb-store';
import { Link } from '../link/link';
import { webSerialAdapters } from '../link/transport/web-serial';

// A worker's timers go on at full speed in a hidden tab, where the page's are throttled.
export default new Link({
  clock: systemClock,
  store: idbStore(),
  adapters: webSerialAdapters(navigator.serial),
  familyOf,
});
