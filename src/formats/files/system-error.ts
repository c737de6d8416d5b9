import { getSystemErrorMap } from "node:util";

/** Gives a file system error a message that names the user's file, not a temporary one. It keeps the `code`. */
export function systemError(verb: "read" | "write", path: string, label: string): (cause: unknown) => never {
  return (cause) => {
    const { code, errno, syscall, message } = cause as NodeJS.ErrnoException;
    const isFolderMissing = verb === "write" && code === "ENOENT";
    // An error with a cause is our own, and already has a clear message.
    const words = !(cause as Error).cause && getSystemErrorMap().get(errno ?? 0)?.[1];
    const reason = isFolderMissing ? "ENOENT: its folder does not exist" : words ? `${code}: ${words}` : message;
    throw Object.assign(new Error(`cannot ${verb} ${label}: ${reason}`, { cause }), { code, errno, syscall, path });
  };
}
