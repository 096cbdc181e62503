export async function* frames(stream) {
  for (let at = 0; at < stream.length; at += 3) {
    yield { nonce: stream.subarray(at, at + 2), command: stream[at + 2] };
  }
}
