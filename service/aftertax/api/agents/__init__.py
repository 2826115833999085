"""Tools for agents, over the Model Context Protocol. Only `protocol` imports its SDK, which is optional and slow."""

MISSING_SDK = "The Model Context Protocol needs the extra `mcp`. In a checkout, install it with: pip install '.[mcp]'"
