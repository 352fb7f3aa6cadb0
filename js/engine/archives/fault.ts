/** An archive cannot be read to its end. Unlike a file in it that holds no records, this is never passed over. */
export class ArchiveFault extends Error {
  constructor(readonly word: "archiveDamaged" | "archiveEncrypted" | "archiveUnsupported") {
    super(word);
  }
}
