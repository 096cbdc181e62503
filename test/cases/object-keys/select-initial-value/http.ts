const REPLIES: Record<string, string> = {
  "/languages": '[{"code":"cy"},{"code":"ga"}]',
  "/profile": '{"languages":[{"code":"ga"}]}',
};

export const get = <T>(path: string) => new Response(REPLIES[path]).json() as Promise<T>;
