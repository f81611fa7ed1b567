// As much of a browser as the stores need. Import it before any of them.
import 'fake-indexeddb/auto';

function storage() {
  const held = new Map();
  return { getItem: (key) => held.get(key) ?? null, setItem: (key, value) => held.set(key, String(value)) };
}

const go = (_state, _title, href) => (location.hash = href.slice(href.indexOf('#')));

Object.assign(globalThis, {
  location: { hash: '' },
  history: { pushState: go, replaceState: go },
  addEventListener() {},
  requestAnimationFrame: (draw) => setTimeout(draw),
  localStorage: storage(),
  sessionStorage: storage(),
});
// Node has one from version 21 on.
globalThis.navigator ??= {};
