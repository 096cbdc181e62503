import { pathToFileURL } from "node:url";

export default function toUri(path: string): URL {
  return pathToFileURL(path);
}
