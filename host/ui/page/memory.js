// What this tab keeps across a reload: the token, and every choice that is not the workbench's.

// The token leaves the address bar, where it would be seen and bookmarked. Unlike a cookie, this
// storage belongs to one port. A new token means a new session, so the old one's choices go.
const linked = location.hash.slice(1);
if (linked) {
  if (linked !== sessionStorage.getItem("token")) sessionStorage.clear();
  sessionStorage.setItem("token", linked);
  history.replaceState(null, "", location.pathname);
}
addEventListener("hashchange", () => location.reload());

export const token = sessionStorage.getItem("token") ?? "";

/**
 * An object whose fields are as they were when the page was last left.
 *
 * @template {object} T
 * @param {string} key @param {T} initial @returns {T}
 */
export function remembered(key, initial) {
  const value = { ...initial, ...JSON.parse(sessionStorage.getItem(key) ?? "{}") };
  addEventListener("pagehide", () => sessionStorage.setItem(key, JSON.stringify(value)));
  return value;
}
