const escapeByte = (byte: number): string => `\\x${byte.toString(16).padStart(2, "0")}`;

/** One word for a shell, on one line. Control characters need the `$'…'` form of bash, zsh and POSIX 2024. */
export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-][\w@%+=:,./#-]*$/.test(word)) return word;
  if (!/\p{Cc}/u.test(word)) return `'${word.replaceAll("'", `'\\''`)}'`;
  return `$'${word.replace(/[\p{Cc}'\\]/gu, (character) => [...Buffer.from(character)].map(escapeByte).join(""))}'`;
}
