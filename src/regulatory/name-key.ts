/** The same for every way to write one member, trader or holder: in any case, Unicode form and spacing. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").toUpperCase().trim().replace(/\s+/g, " ");
}
