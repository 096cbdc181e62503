import { each, type Library, type Summary } from './table.js';

// The libraries that put collections of their own in the place of the native ones in an object, and the code that leaves
// an object as it is.

export const BY_STRING = 'Key it by a string that is made from the object.';

/** To the flow analysis it is unseen code. */
const TAKES_OVER: Summary = { advice: BY_STRING, isImpure: true, flows: ['0+ > other', 'other > ret'] };

/** MobX throws on a subclass of `Map`, and copies one of `Set` into a set that compares by reference. */
export const mobx: Library = {
  name: 'MobX',
  modules: /^mobx$/,
  functions: each(
    'makeAutoObservable makeObservable extendObservable observable observable.object observable.box observable.set observable.map',
    TAKES_OVER,
  ),
};

/** The draft of a set or a map, and the next state that comes of it, are native. */
export const immer: Library = {
  name: 'immer',
  modules: /^(?:immer|use-immer)$/,
  functions: each('default produce produceWithPatches createDraft useImmer useImmerReducer', TAKES_OVER),
};

/** The options that give a framework a component's or a store's state, which it then observes. */
export function returnsObservedState(option: string | undefined): boolean {
  return option === 'data' || option === 'asyncData' || option === 'setup' || option === 'state';
}

/** The decorators and the base classes, by qualified name, that neither wrap nor copy the fields of an instance. */
export function leavesFieldsAlone(name: string): boolean {
  return /^(?:@nestjs\/(?:common|graphql|websockets):(?:Injectable|Controller|Resolver|WebSocketGateway|UseGuards|UseInterceptors)|@angular\/core:(?:Injectable|Pipe)|(?:inversify|tsyringe):(?:injectable|singleton)|typedi:Service|(?:events|eventemitter3):(?:default|EventEmitter)|stream:(?:Readable|Writable|Duplex|Transform)|p?react:(?:Pure)?Component|Error|EventTarget|HTMLElement)$/.test(
    name,
  );
}
