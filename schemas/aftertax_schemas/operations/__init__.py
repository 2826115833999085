"""The bodies and answers of the operations that models share."""
