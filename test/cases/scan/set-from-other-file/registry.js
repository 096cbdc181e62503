const plugins = new Map();
export const register = (name, plugin) => plugins.set(name, plugin);
export default () => plugins;
