"""Basis pursuit, with and without noise. Start reading at `pursuit.py`, then `schedule.py`.

Inside this package a batch has one problem in each row, so that each problem's data is contiguous.
"""
