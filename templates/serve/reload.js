// @ts-check
// Reloads the page when `lgbook serve` has a newer build, also after the server was restarted.
{
  /** @type {string | undefined} */
  const version = document.currentScript?.dataset.version;

  /** @returns {void} */
  const listen = () => {
    const scheme = location.protocol === "https:" ? "wss" : "ws";
    const socket = new WebSocket(`${scheme}://${location.host}/.lgbook/changes?${version}`);
    socket.onmessage = () => {
      socket.onclose = null;
      location.reload();
    };
    socket.onclose = () => setTimeout(listen, 1000);
  };
  listen();
}
