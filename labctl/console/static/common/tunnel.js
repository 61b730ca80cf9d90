// A request that takes none of the six connections which a browser shares among all its windows.

/**
 * Calls `heard(status, text)` with each piece of the answer, and `ended()` when there is no more.
 * Returns a function that calls it off.
 */
export function tunnel(path, heard, ended) {
  const socket = new WebSocket(location.origin.replace(/^http/, "ws") + path);
  let status = null;
  socket.onopen = () => socket.send("go");
  socket.onmessage = ({ data }) => (status === null ? (status = Number(data)) : heard(status, data));
  socket.onclose = ended;
  return () => {
    socket.onmessage = socket.onclose = null;
    socket.onopen = () => socket.close();
    if (socket.readyState === WebSocket.OPEN) socket.close();
  };
}
