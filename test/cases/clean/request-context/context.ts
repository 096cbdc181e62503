export interface Request { path: string }

const users = new WeakMap<Request, string>();

export const authenticate = (request: Request) => void users.set(request, "member");
export const userOf = (request: Request) => users.get(request) ?? "guest";
