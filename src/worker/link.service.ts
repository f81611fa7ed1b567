import { parseVia, schemeOf } from '../core/via';
import { familyOf } from '../devices/families';
import { systemClock } from '../link/clock';
import { idbEventStore } from '../link/events/event-store';
import { idbStore } from '../link/records/idb-store';
import { Link } from '../link/link';
import { BridgePort } from '../link/transport/bridge-port';
import { networkAdapter } from '../link/transport/network';
import { webSerialAdapters } from '../link/transport/web-serial';

/** This script lies in a folder beside the page. */
const PAGE = new URL('..', location.href).href;

// A worker's timers go on at full speed in a hidden tab, where the page's are throttled.
export default new Link({
  clock: systemClock,
  store: idbStore(),
  eventStore: idbEventStore(),
  adapters: webSerialAdapters(navigator.serial),
  adapterAt(address, role) {
    const via = schemeOf(address) && parseVia(address);
    return via && networkAdapter(via, new BridgePort(via, role, PAGE), systemClock);
  },
  familyOf,
});
