"""A project of several years, at a random price, under a royalty and a stack of taxes with real loss rules.

It carries Lund (2000) and Lund (2005) past their single period. The model takes one case at a time, so here years lie
along the first axis, from year 0, and price paths along the last.
"""
