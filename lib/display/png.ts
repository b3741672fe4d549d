/** An uncompressed PNG whose pixels index a palette of [red, green, blue] colours. */
export function encodePng(rows: readonly (readonly number[])[], palette: readonly (readonly number[])[]): Uint8Array {
  const header = [...word(rows[0].length), ...word(rows.length), 8, 3, 0, 0, 0]; // 8 bits a pixel, indexed colour
  const pixels = rows.flatMap((row) => [0, ...row]); // each row opens with its predictor: none
  return Uint8Array.from([
    ...[0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
    ...chunk("IHDR", header),
    ...chunk("PLTE", palette.flat()),
    ...chunk("IDAT", storedZlib(pixels)),
    ...chunk("IEND", []),
  ]);
}

function word(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...Array.from(type, (letter) => letter.charCodeAt(0)), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...word(data.length), ...body, ...word(~crc)];
}

/** One stored block, which holds up to 65,535 bytes: more than any figure's grid. */
function storedZlib(data: readonly number[]): number[] {
  let [a, b] = [1, 0]; // Adler-32
  for (const byte of data) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  const [low, high] = [data.length & 255, data.length >> 8];
  return [0x78, 0x01, 1, low, high, low ^ 255, high ^ 255, ...data, ...word((b << 16) | a)];
}
