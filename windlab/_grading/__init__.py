"""Handing out exercises and marking them. Use it through the ``windlab`` command.

`assign`, `grade`, `export` and `totals` each hold one command from start to finish, and `server`
with `desk` holds ``mark``. In `grade`, `submissions` finds the files, `intake` gives each a row of
the `gradebook`, `whose` names their students, `marking` marks them with `running`, `replaced`
compares them with their earlier versions, and `reports` writes the `results`. What differs between
course platforms is in `platforms`.
"""
