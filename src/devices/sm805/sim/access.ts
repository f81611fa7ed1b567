import { InputError } from '../../../core/errors';
import { ACCESS, DEFAULT_PASSWORD, PASSWORD_COUNT } from '../model/station';

/** The simulated unit's passwords (4.1.3), and what the operator who last logged on may do. Plain data. */
export interface Access {
  passwords: string[];
  level: number;
}

/** Until someone logs on, the simulation refuses nothing. */
export function openAccess(): Access {
  return { passwords: Array.from({ length: PASSWORD_COUNT }, () => DEFAULT_PASSWORD), level: ACCESS.unrestricted };
}

export function logOn(access: Access, password: string, passwordsEnabled: boolean): void {
  const index = access.passwords.lastIndexOf(password);
  if (!passwordsEnabled && password === DEFAULT_PASSWORD) access.level = ACCESS.unrestricted;
  // Passwords 1 and 2 display, 3 and 4 edit, 5 and 6 do anything.
  else if (index >= 0) access.level = index >> 1;
  else throw new InputError('The unit does not accept that password');
}

export function requireLevel({ level }: Access, needed: number, what: string): void {
  if (level >= needed) return;
  throw new InputError(`This password may not ${what}: log on with password ${2 * needed + 1} or higher`);
}

export function setPassword(access: Access, number: number, password: string): void {
  requireLevel(access, ACCESS.unrestricted, 'change passwords');
  if (password.length !== DEFAULT_PASSWORD.length) throw new InputError('A password has six characters');
  access.passwords[number - 1] = password;
}
