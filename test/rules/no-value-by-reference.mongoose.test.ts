import { testRule } from './harness.js';

const MODELS = `const mongoose = require('mongoose');
const { ObjectId } = mongoose.Schema.Types;
exports.Team = mongoose.model('Team', new mongoose.Schema({
  slug: String,
  owner: { type: ObjectId, ref: 'User' },
  members: [{ type: ObjectId, ref: 'User' }],
}));
exports.User = mongoose.model('User', new mongoose.Schema({ name: String }));`;

/** Plain JavaScript, in which only the schemas tell the types. */
const handler = (body: string): Record<string, string> => ({
  'models.cjs': MODELS,
  'main.cjs': `const { Team, User } = require('./models.cjs');\nexports.handle = async (req) => {\n${body}\n};`,
});

const MONGOOSE_5 = { 'node_modules/mongoose/package.json': JSON.stringify({ name: 'mongoose', version: '5.13.0' }) };

const USER = `const user = await User.findOne({ name: req.query.name });\n`;

testRule('no-value-by-reference', {
  beside: ['no-native-object-keys', 'no-fresh-object-search'],
  invalid: {
    "ids from two of the driver's typed collections": `
      import type { Collection, Db, ObjectId } from 'mongodb';
      export async function toShip(db: Db, orders: Collection<{ customerId: ObjectId }>) {
        const bans = await db.collection<{ customerId: ObjectId }>('bans').find().toArray();
        const banned = new Set(bans.map((ban) => ban.customerId));
        const all = await orders.find({}).sort('customerId').toArray();
        return all.filter((order) => !banned.has(order.customerId)); // BUG
      }`,
    'ids that are mapped from one query, and searched for an id of another': {
      code: handler(`${USER}const owners = (await Team.find({})).map((team) => team.owner);
return owners.includes(user._id); // BUG`),
      message: 'equal ObjectId',
    },
    'an array of a lean result': {
      code: handler(`${USER}const team = await Team.findOne({}).lean();
return team.members.includes(user._id); // BUG`),
    },
    "a spread of a document's array": {
      code: handler(`${USER}const team = await Team.findOne({});
return [...team.members, team.owner].includes(user._id); // BUG`),
    },
    "a Set of a document's array": {
      code: handler(`${USER}const members = new Set((await Team.findOne({})).members);
return members.has(user._id); // BUG`),
    },
    'the ids of groups by a reference': {
      code: handler(`${USER}const rows = await Team.aggregate([{ $group: { _id: '$owner' } }]);
return rows.map((row) => row._id).includes(user._id); // BUG`),
    },
    'a set of references': {
      code: handler(`const teams = await Team.find({});
return [...new Set(teams.map((team) => team.owner))]; // BUG`),
      message: 'This can keep duplicates',
    },
    "a request's string among ids": {
      code: handler(`const owners = (await Team.find({})).map((team) => team.owner);
return owners.includes(req.params.id); // BUG`),
      message: 'one side has strings',
    },
  },
  valid: {
    'an id that is only passed in, among others that are': {
      'main.js': `import 'mongoose';
export const isFavourite = (station, favourites) => favourites.indexOf(station._id) !== -1;`,
    },
    'a subdocument whose id is a string': {
      'main.js': `import { model, Schema } from 'mongoose';
const Course = model('Course', new Schema({ groups: [{ _id: { type: String }, rank: Number }] }));
export async function rankOf(name) {
  const course = await Course.findOne({}).lean();
  return new Map(course.groups.map((group) => [group._id, group.rank])).get(\`group-\${name}\`);
}`,
      'a.js': `import { Schema } from 'mongoose';\nimport './main.js';\nexport default new Schema({});`,
      'b.js': `import { Schema } from 'mongoose';\nimport './main.js';\nexport default new Schema({});`,
    },
    "a document's array": handler(`${USER}const team = await Team.findOne({});
return [team.members.includes(user._id), team.members.indexOf(req.params.id)];`),
    "a filtered copy of a document's array, which Mongoose 5 searches by value": {
      ...MONGOOSE_5,
      ...handler(`${USER}const team = await Team.findOne({});
return team.members.filter(Boolean).includes(user._id);`),
    },
    'a field that is declared as a string': handler(`const slugs = (await Team.find({})).map((team) => team.slug);
return [slugs.includes(req.params.slug), new Set(slugs).size];`),
    'a map in Mongoose 5': {
      ...handler(`${USER}const team = await Team.findOne({});
return team.members.map((id) => id).includes(user._id);`),
      ...MONGOOSE_5,
    },
    "a document's array of dates": `import { model, Schema } from 'mongoose';
const Team = model<{ meetings: Date[] }>('Team', new Schema({ meetings: [Date] }));
export async function meets(day: Date) {
  const team: { meetings: Date[] } = await Team.findOne({}).orFail();
  return team.meetings.includes(day);
}`,
    'the ids of groups by a string': handler(`const rows = await Team.aggregate([{ $group: { _id: '$slug' } }]);
return rows.map((row) => row._id).includes(req.params.slug);`),
    'ids that are converted': handler(`${USER}const owners = (await Team.find({})).map((team) => String(team.owner));
return owners.includes(user._id.toString());`),
    "a typed document's array of ids": `import { model, Schema, type Types } from 'mongoose';
const Team = model<{ members: Types.ObjectId[] }>('Team', new Schema({ members: [Schema.Types.ObjectId] }));
export async function isMember(user: Types.ObjectId) {
  const team: { members: Types.ObjectId[] } = await Team.findOne({}).orFail();
  return team.members.includes(user);
}`,
    'an `_id` in a project with no MongoDB': {
      'main.js': `export async function known(api) {
  const ids = (await api.list()).map((row) => row._id);
  return ids.includes((await api.current())._id);
}`,
    },
  },
});
