export class RouteBuilder {
  #method = "GET";
  #path = "/";
  method(name) { this.#method = name; return this; }
  path(text) { this.#path = text; return this; }
  build() { return Object.freeze({ method: this.#method, path: this.#path }); }
}
