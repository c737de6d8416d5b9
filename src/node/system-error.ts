/** Rewords a failure of the file system, which names a temporary file or none, and keeps its `code`. */
export function systemError(verb: "read" | "write", path: string, label: string): (cause: unknown) => never {
  return (cause) => {
    const { code, errno, syscall, message } = cause as NodeJS.ErrnoException;
    const isFolderMissing = verb === "write" && code === "ENOENT";
    const reason = isFolderMissing ? "ENOENT: its folder does not exist" : message.split(`, ${syscall}`)[0];
    throw Object.assign(new Error(`cannot ${verb} ${label}: ${reason}`, { cause }), { code, errno, syscall, path });
  };
}
