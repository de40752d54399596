// The server writes the module commands.js from the commands' declarations.

export const catalogue: { roles: Declared[]; shared: Declared[]; commands: Command[] };
export const builtIn: Record<string, string[]>;
