/** Turns the failure to load an optional peer dependency into an error that says how to install it. */
export function missingPeer(name: string, format: string, version = ""): (cause: unknown) => never {
  return (cause) => {
    if (!/MODULE_NOT_FOUND$/.test(`${(cause as { code?: unknown } | undefined)?.code}`)) throw cause;
    throw new Error(`${format} files need the package ${name}; run: npm install ${name}${version}`, { cause });
  };
}
