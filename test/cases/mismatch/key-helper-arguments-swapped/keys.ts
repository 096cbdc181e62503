export const memberKey = (team: string, user: string) => `${team}#${user}`;
