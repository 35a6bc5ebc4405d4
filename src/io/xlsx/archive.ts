import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { SourceReader } from "../bytes.js";
import { tooLarge } from "./limits.js";

const OPTIONS = {
  useWebWorkers: false,
  checkCrc32: true,
  strictness: "tolerant",
  filenameValidation: "tolerant",
} as const;

/** Part names are compared without case (ECMA-376 part 2), and some programs write them with backslashes. */
const keyOf = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

/** The zip archive of a workbook. Its parts can be read in any order, and more than once. */
export class Archive {
  readonly #opened = new Set<FileEntry>();
  #openedBytes = 0;

  private constructor(
    readonly file: string,
    private readonly entries: ReadonlyMap<string, FileEntry>,
    private readonly maxBytes: number,
  ) {}

  /** `maxBytes` limits the unpacked size of all the parts that are read. */
  static async open(bytes: Uint8Array, file: string, maxBytes: number): Promise<Archive> {
    const entries = await new ZipReader(new Uint8ArrayReader(bytes), OPTIONS).getEntries();
    const files = entries.flatMap((entry) => (entry.directory ? [] : [[keyOf(entry.filename), entry] as const]));
    return new Archive(file, new Map(files), maxBytes);
  }

  has(path: string): boolean {
    return this.entries.has(keyOf(path));
  }

  /** Throws at the end if the part fails its CRC, and earlier if it is longer than it says. */
  async *read(path: string): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(keyOf(path));
    if (!entry) throw new Error(`it has no part ${path}`);
    if (!this.#opened.has(entry)) this.#openedBytes += entry.uncompressedSize;
    this.#opened.add(entry);
    if (this.#openedBytes > this.maxBytes) throw tooLarge(this.file, `${this.maxBytes} bytes unpacked`);

    let fail: (error: unknown) => void = () => {};
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
      start(controller) {
        fail = (error) => controller.error(error);
      },
    });
    const unpacking = entry.getData(writable, OPTIONS);
    unpacking.catch(fail);
    yield* new SourceReader(readable, this.file);
    await unpacking;
  }
}
