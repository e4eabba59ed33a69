import { closeSync, mkdtempSync, openSync, readSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { attempt } from '../../common/errors.js';
import { writeFully } from '../../common/file-writer.js';
import { removeTemporary, trackTemporary } from '../../common/temporary.js';
import { IntList } from './int-list.js';

const BUFFER_SIZE = 1 << 20;
const GIGABYTE = 2 ** 30;

/** A temporary file for the bulk that would otherwise fill memory. What is put in comes back by its ticket. */
export class Spool {
  private readonly folder = this.attempt(() => mkdtempSync(path.join(tmpdir(), 'analyze-flow-')));
  private readonly descriptor: number;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  private readonly readBuffer = Buffer.allocUnsafe(BUFFER_SIZE);
  private buffered = 0;
  private written = 0;
  private owners = 1;
  /** Per ticket: its offset in two parts, since the file may pass 2 GB, and its length. */
  private readonly entries = new IntList();

  constructor() {
    trackTemporary(this.folder);
    this.descriptor = this.attempt(() => openSync(path.join(this.folder, 'spool'), 'w+'));
  }

  put(...parts: (string | Uint8Array)[]): number {
    const offset = this.written + this.buffered;
    for (const part of parts) this.append(part);
    this.entries.push(Math.floor(offset / GIGABYTE));
    this.entries.push(offset % GIGABYTE);
    return (this.entries.push(this.written + this.buffered - offset) - 2) / 3;
  }

  sizeOf(ticket: number): number {
    return this.entries.get(3 * ticket + 2);
  }

  text(ticket: number): string {
    return this.view(ticket).toString();
  }

  /** A copy with a buffer of its own, so that it can be viewed as any typed array. */
  bytes(ticket: number): Uint8Array {
    return new Uint8Array(this.view(ticket));
  }

  /** Adds an owner, and returns its way to close the spool. */
  share(): () => void {
    this.owners++;
    return () => this.close();
  }

  /** The file goes when its last owner closes it. */
  close(): void {
    if (--this.owners !== 0) return;
    closeSync(this.descriptor);
    removeTemporary(this.folder);
  }

  /** It starts at a multiple of four bytes, and is overwritten by the next read. */
  view(ticket: number): Buffer {
    const offset = this.entries.get(3 * ticket) * GIGABYTE + this.entries.get(3 * ticket + 1);
    const length = this.sizeOf(ticket);
    if (offset + length > this.written) this.flush();
    const bytes = length <= BUFFER_SIZE ? this.readBuffer.subarray(0, length) : Buffer.allocUnsafe(length);
    readSync(this.descriptor, bytes, 0, length, offset);
    return bytes;
  }

  private append(content: string | Uint8Array): void {
    const mostBytes = typeof content === 'string' ? content.length * 3 : content.length;
    if (this.buffered + mostBytes > BUFFER_SIZE) this.flush();
    if (mostBytes > BUFFER_SIZE) this.write(typeof content === 'string' ? Buffer.from(content) : content);
    else if (typeof content === 'string') this.buffered += this.buffer.write(content, this.buffered);
    else {
      this.buffer.set(content, this.buffered);
      this.buffered += content.length;
    }
  }

  private flush(): void {
    this.write(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  private write(bytes: Uint8Array): void {
    this.attempt(() => writeFully(this.descriptor, bytes));
    this.written += bytes.length;
  }

  private attempt<T>(operation: () => T): T {
    return attempt('output', `cannot write a temporary file in ${tmpdir()}`, operation);
  }
}
