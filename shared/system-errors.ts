/** The system's error codes, as causes that a listener can understand. */
const CAUSES: [codes: string, cause: string][] = [
  ['ECONNRESET ECONNABORTED EPIPE ENOTCONN', 'The connection was cut'],
  ['ECONNREFUSED', 'The connection was refused'],
  ['ETIMEDOUT', 'No answer came in time'],
  ['ENOTFOUND EAI_AGAIN EAI_FAIL EAI_NODATA', 'The name could not be looked up'],
  ['ENETUNREACH ENETDOWN EHOSTUNREACH EHOSTDOWN EADDRNOTAVAIL', 'The network cannot be reached'],
  ['EPROTO', 'The secure connection failed'],
  ['EACCES EPERM', 'Permission is denied'],
  ['ENOENT', 'There is no such file or folder'],
  ['ENOTDIR EEXIST', 'A file is in the way'],
  ['EISDIR ENOTEMPTY', 'A folder is in the way'],
  ['EROFS', 'The drive is read-only'],
  ['ENOSPC EDQUOT', 'The drive is full'],
  ['EFBIG', 'The file is too large for the drive'],
  ['EIO ENODEV ENXIO ESTALE UNKNOWN', 'The drive does not answer'],
  ['EBUSY ETXTBSY', 'Another program is using it'],
  ['ENAMETOOLONG', 'The name is too long'],
  ['EMFILE ENFILE', 'Too many files are open'],
  ['ENOEXEC', 'It is no program for this computer'],
];
const CODE = '(?<code>E[A-Z_\\d]{2,}|UNKNOWN)';
/** How Node words a failure of the disk, of the network and of starting a program. */
const WORDINGS = [
  new RegExp(`\\b${CODE}: (?<words>[a-z][^,]*), [a-z]+(?: '(?<subject>.*?)'(?: -> '.*')?)?$`, 's'),
  new RegExp(`\\b(?:connect|getaddrinfo) ${CODE}(?: (?<subject>\\S+))?.*`, 's'),
  new RegExp(`\\b(?:read|write|shutdown) ${CODE}\\b.*`, 's'),
  new RegExp(`\\bspawn(?:Sync)? (?:(?<subject>.+) )?${CODE}$`),
];

/** A message with the cause in words, where it had a system's error code. */
export function withoutSystemCode(message: string): string {
  const found = WORDINGS.map((wording) => wording.exec(message)).find(Boolean);
  if (!found) return message;
  const { code = '', words = 'the system refused it', subject } = found.groups ?? {};
  const known = CAUSES.find(([codes]) => codes.split(' ').includes(code))?.[1];
  const cause = known ?? words.charAt(0).toUpperCase() + words.slice(1);
  return message.slice(0, found.index) + cause + (subject ? ` (${subject})` : '');
}
