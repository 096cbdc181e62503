export interface Token { readonly description: string }

const token = (description: string): Token => ({ description });

export const READ_PORT = token("port");
export const WRITE_PORT = token("port");
