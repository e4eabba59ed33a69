/** `bulk-write` and `loopCount` as the dashboard shows them, and so as people search for them. */
export function asWords(key: string): string {
  const words = key.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('-', ' ');
  return (
    words.charAt(0).toUpperCase() +
    words
      .slice(1)
      .toLowerCase()
      .replace(/\bio\b/, 'I/O')
  );
}
