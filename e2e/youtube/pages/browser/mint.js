/** Makes the token that attestation/tokens.ts reads. */
// biome-ignore lint/correctness/noUnusedVariables: used by the scripts that are joined to this one
async function mint(integrity, binding) {
  const payload = crypto.getRandomValues(new Uint8Array(80));
  payload.set(integrity.subarray(0, 16));
  new DataView(payload.buffer).setUint32(16, Date.now() / 1000 + 43200);
  payload.set(new Uint8Array(await crypto.subtle.digest('SHA-256', binding)), 20);
  const hmac = { name: 'HMAC', hash: 'SHA-256' };
  const key = await crypto.subtle.importKey('raw', integrity.slice(16), hmac, false, ['sign']);
  return Uint8Array.of(...payload, ...new Uint8Array(await crypto.subtle.sign('HMAC', key, payload)));
}
