"""The wire contract: shared field types, the envelope, the problem document, and a module a model."""
