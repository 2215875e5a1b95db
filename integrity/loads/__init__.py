"""Summaries of readings that can be joined, so that a long history costs no more than a short one.

A summary knows nothing of the pipe. It serves any defect, and outlasts a change of the segment.
"""
