"""What people made of levels: storing it, exchanging it and learning from it.

`play` defines the record, and `store` keeps it in the SQLite file that `database` opens. `exporting` and
`importing` move it through JSON and `sheets`. `merit` estimates each level's stars, `taste` learns what kind
of level earns them, and `report` presents both.
"""
