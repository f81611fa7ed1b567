import { Copy } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { allowFlags, DEFAULT_PORT, fetchBridgeOffer, LOOPBACK, type BridgeOffer } from '../../core/bridge';
import { formatHostAndPort, isAllowed, networkViaOf, type Endpoint } from '../../core/via';
import { IconButton } from '../controls/inputs/Button';
import { tell } from '../controls/overlays/Dialog';
import { useProject } from '../state/project';
import { attempt, toast } from '../state/toasts';
import './online.css';

/** What `fieldbench open` offers. `offer` is absent on a static host, and until it `isKnown`. */
const useBridgeState = create<{ isKnown: boolean; offer?: BridgeOffer }>(() => ({ isKnown: false }));

export async function askBridge(): Promise<BridgeOffer | undefined> {
  const offer = await fetchBridgeOffer(location.href);
  useBridgeState.setState({ isKnown: true, offer });
  return offer;
}

/** It asks again whenever the user comes back, as from the terminal in which the bridge was started anew. */
export function useBridge(): { isKnown: boolean; offer?: BridgeOffer } {
  useEffect(() => {
    void askBridge();
    addEventListener('focus', askBridge);
    return () => removeEventListener('focus', askBridge);
  }, []);
  return useBridgeState();
}

/** If the page may not reach it, says what to run. */
export async function mayReach(endpoint: Endpoint): Promise<boolean> {
  const offer = await askBridge();
  if (isAllowed(endpoint, offer?.allowed ?? [])) return true;
  await tell(`${formatHostAndPort(endpoint)} is out of reach`, <WhatToRun endpoint={endpoint} />);
  return false;
}

/** The command that lets the page reach this host, the project's others, and those that it may reach already. */
export function WhatToRun({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { offer } = useBridgeState();
  const ofProject = useProject().controllers.flatMap(({ link }) => networkViaOf(link) ?? []);
  const allowed = offer?.allowed ?? [];
  const lacking = [endpoint, ...ofProject].filter((each) => !isAllowed(each, allowed));
  const flags = [
    offer && location.port !== String(DEFAULT_PORT) && `--port ${location.port || 80}`,
    offer && offer.slaveHost !== LOOPBACK && `--slave-listen ${formatHostAndPort({ host: offer.slaveHost })}`,
    allowFlags([...allowed, ...lacking]),
  ];
  const place = formatHostAndPort(endpoint);
  return (
    <Commands flags={flags.filter(Boolean).join(' ')}>
      {offer
        ? `The page is not allowed to reach ${place}. Stop Fieldbench with Ctrl+C, and run this. This page can stay open.`
        : `A page cannot reach ${place} by itself. Save the project, run this, and open the project in the page that it shows.`}
    </Commands>
  );
}

/** `children` say what the command is for. */
export function Commands({ flags, children }: { flags: string; children: ReactNode }): ReactNode {
  return (
    <div className="bridge-commands">
      <p>{children}</p>
      <Command text={`fieldbench open ${flags}`.trim()} />
      <p>Or, in a checkout:</p>
      <Command text={flags ? `npm start -- ${flags}` : 'npm start'} />
    </div>
  );
}

function Command({ text }: { text: string }): ReactNode {
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    toast('Copied the command.');
  };
  return (
    <div className="row">
      <code className="grow">{text}</code>
      {'clipboard' in navigator && (
        <IconButton small icon={Copy} label={`Copy “${text}”`} onClick={() => attempt(copy)} />
      )}
    </div>
  );
}
