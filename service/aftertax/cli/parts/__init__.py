"""Running a file of any size: it is read, sent to `columns` and written a part at a time, so memory stays flat.

Only `choice` is imported for a file that goes whole, since the others need pyarrow.
"""
