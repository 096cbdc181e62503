/** What MongoDB's drivers do to the ids in their documents. */
export const MONGO = {
  modules: /^(?:mongodb|mongoose|bson|@nestjs\/mongoose|@typegoose\/typegoose)$/,
  /** The arrays of Mongoose's documents have their own `includes` and `indexOf`, which compare by value. */
  withOwnArrays: /mongoose|typegoose/,
  /** The field in which each document has its own ObjectId. */
  ownId: '_id',
  /** The operator of a filter that takes a list of values. */
  anyOf: '$in',
  /** A query that has one of these in its chain gives plain objects and arrays. */
  plainResults: /^(?:lean|toObject|toJSON|aggregate|distinct|toArray)$/,

  /** An aggregation gives documents of its own making. In those of a group, the id is what was grouped by. */
  aggregation: 'aggregate',
  grouping: /^\$(?:group|sortByCount|bucket|bucketAuto)$/,

  /** The type of a collection of documents, and the method that takes the same type argument. */
  collectionType: 'Collection',
  collectionMethod: 'collection',

  /** In a schema, `{ type: ObjectId, ref: 'User' }`. */
  typeOption: 'type',
} as const;

/**
 * Whether a method of a Mongoose array may give another of the same kind. In version 5 all the copying ones do, and from 8
 * on none does. A `map` is where most real mistakes are, so it takes a known old version to excuse it.
 */
export function keepsArrayKind(method: string, major: number | undefined): boolean {
  if (method === 'map') return major !== undefined && major <= 5;
  return /^(?:filter|slice|concat)$/.test(method) && (major === undefined || major < 8);
}

/** What HTTP carries is text or JSON, whatever types the same fields have in a database. */
export const HTTP = {
  /** The method of a client that shares its name with a store's write, and how the address that it is given starts. */
  storingMethod: 'put',
  addresses: /^(?:\/|https?:)/,
  /** The fields of a server's request. */
  requestFields: /^(?:body|params|query)$/,
  clients: /^(?:axios|ky|got|superagent)$/,
  /** The field of a client's response that holds the parsed body. */
  bodyField: /^(?:data|body)$/,
  /** The functions and methods that parse a body. */
  parsers: /^(?:json|parse)$/,
} as const;

/** What a method of the driver's `Collection<T>`, or of its cursor, gives: a cursor of the same `T`, one `T`, or all. */
export function resultOfDriverMethod(method: string): 'cursor' | 'one' | 'all' | undefined {
  if (/^(?:find|filter|sort|limit|skip|hint|collation|batchSize)$/.test(method)) return 'cursor';
  return /^(?:findOne|next)$/.test(method) ? 'one' : method === 'toArray' ? 'all' : undefined;
}
