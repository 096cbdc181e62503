// prints: cy ga
// intended: cy *ga
import { MultiSelect } from "./control.js";
import { get } from "./http.js";

interface Language { code: string }

const select = new MultiSelect(await get<Language[]>("/languages"), ({ code }) => code); // BUG
const profile = await get<{ languages: Language[] }>("/profile");
select.writeValue(profile.languages); // BUG
console.log(select.render());
