const cache = new Map<readonly unknown[], unknown>(); // BUG

export function useQuery<T>({ queryKey, queryFn }: { queryKey: readonly unknown[]; queryFn: () => T }): T {
  if (!cache.has(queryKey)) cache.set(queryKey, queryFn()); // BUG
  return cache.get(queryKey) as T; // BUG
}
