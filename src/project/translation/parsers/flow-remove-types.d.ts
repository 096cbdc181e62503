declare module 'flow-remove-types' {
  export default function removeTypes(source: string, options: { all: boolean }): { toString(): string };
}
