/** As `54 MB` or `1.2 GB`. */
export function formatBytes(bytes: number, locale?: string): string {
  const [unit, size] = bytes >= 1e9 ? ['gigabyte', bytes / 1e9] : ['megabyte', bytes && Math.max(0.1, bytes / 1e6)];
  return size.toLocaleString(locale, { style: 'unit', unit, maximumFractionDigits: size < 10 ? 1 : 0 });
}
