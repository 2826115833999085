"""The operations on JSON and on columns, each written once over the catalog. `engine` runs their many cases."""
