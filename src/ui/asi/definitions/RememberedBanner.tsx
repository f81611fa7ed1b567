import type { ReactNode } from 'react';
import { codeOf } from '../../../devices/asi/definitions/definition';
import { titleOf } from '../../../devices/asi/model/catalog';
import { counted } from '../../controls/counted';
import { Banner } from '../../controls/notices';
import { Act } from '../../online/Act';
import type { ControllerProps } from '../object-view';
import { editDefinitions } from './edits';
import { newTo, takeLibrary, useRemembered } from './remembered';

const MOST_NAMED = 4;

/** Offers what was accepted in other projects, and this controller lacks. */
export function RememberedBanner({ controller }: ControllerProps): ReactNode {
  const library = newTo(controller, useRemembered());
  const titles = library.objects.map((definition) => titleOf(codeOf(definition)));
  const codes = Object.keys(library.selectCodes).length;
  const parts = [
    titles.length > MOST_NAMED ? counted(titles.length, 'definition') : titles.join(', '),
    codes > 0 && counted(codes, 'select code'),
  ].filter(Boolean);
  if (parts.length === 0) return null;
  const take = (): Promise<boolean> =>
    editDefinitions('Use the remembered definitions', (draft) => takeLibrary(draft, library));
  return (
    <Banner actions={<Act run={take}>Use them</Act>}>
      <strong>Remembered from other projects:</strong> {parts.join('; ')}.
    </Banner>
  );
}
