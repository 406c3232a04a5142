"""The parts of the file that `save` writes and `load` reads, as docs/saving.md defines it.

The format is permanent. A change to what is written takes a new version number and new samples
in tests/io/stored/, and files of every earlier version must still load.
"""
