// The build gives this to the decoder, which fetches its own code from a data: address. A single file may fetch nothing.

export async function fetch(address: string): Promise<Response> {
  const text = atob(address.slice(address.indexOf(",") + 1));
  return new Response(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)));
}
