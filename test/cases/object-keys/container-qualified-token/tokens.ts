export const CLOCK = Symbol("clock");
export const repositoryOf = (entity: string, connection = "default") => ({ entity, connection });
