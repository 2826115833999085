"""The HTTP layer: routes made from the catalog, errors, middleware and the OpenAPI document."""
