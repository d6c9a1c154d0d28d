/** A file to read, wherever its bytes come from. */
export interface Source {
  /** What messages call it. It ends as a file name does. */
  name: string;
  /** Its place inside the folder that was given, with forward slashes. */
  path: string;
  /** Its bytes from the start, each time it is called. */
  open(): AsyncIterable<Uint8Array>;
}
