export const MESSY = "{a=1,b=[1,2]}\n";
export const TIDY = "{ a = 1, b = [1, 2] }\n";
export const BROKEN = "{\n  a = ,\n}\n";

/** A record of `fields` lines, as the standard style writes it or with careless spacing. */
export function record(fields: number, tidy: boolean) {
  const line = (index: number) => (tidy ? `  f${index} = [${index}, 2],\n` : `f${index}=[${index},2],\n`);
  return `{\n${Array.from({ length: fields }, (_, index) => line(index)).join("")}}\n`;
}

export function manyFiles(count: number, content: string) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${1000 + index}.ncl`, content]));
}

export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
