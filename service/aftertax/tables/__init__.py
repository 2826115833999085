"""Files in, files out: the operations `table` and `read`, written once over the catalog.

Each folder is a stage, and uses only those before it: files, cells, locate, review, write, cases.
"""
