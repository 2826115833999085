"""Opening a workbook, in a process of its own.

calamine is native code that lays a sheet out densely and trusts the sizes in a file, so a damaged workbook or one stray
cell can make it abort. Here that ends only this process, whose memory and time are capped. Nothing in this package
imports the schemas or the models, so it starts in a few hundredths of a second.
"""
