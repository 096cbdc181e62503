const desks = new Map<string, number>();

export function assign(login: string, desk: number): void {
  desks.set(login.toLowerCase(), desk);
}

export function deskOf(normalisedLogin: string): number | undefined {
  return desks.get(normalisedLogin);
}
