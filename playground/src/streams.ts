/** `bytes` after `transform`, or an error if they come to more than `limit`. */
export async function transformed(
  bytes: BlobPart,
  transform: CompressionStream | DecompressionStream,
  limit = Infinity,
): Promise<ArrayBuffer> {
  let length = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      length += chunk.length;
      if (length > limit) throw new Error("it is too long");
      controller.enqueue(chunk);
    },
  });
  return new Response(new Blob([bytes]).stream().pipeThrough(transform).pipeThrough(limited)).arrayBuffer();
}
