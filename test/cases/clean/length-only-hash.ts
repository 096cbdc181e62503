// prints: 2 true
// correct because: equal lists have equal lengths, so the hash is poor but lawful
import { HashSet, type Hash } from 'eslint-plugin-hashset/core';

interface Recipe { steps: string[] }

const sameSteps: Hash<Recipe> = {
  equals: (a, b) => a.steps.length === b.steps.length && a.steps.every((step, i) => step === b.steps[i]),
  hash: (recipe) => recipe.steps.length,
};

const recipes = new HashSet([{ steps: ['mix', 'bake'] }, { steps: ['mix', 'fry'] }], sameSteps);
console.log(recipes.size, recipes.has({ steps: ['mix', 'fry'] }));
