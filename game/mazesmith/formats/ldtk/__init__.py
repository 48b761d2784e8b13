"""LDtk projects, `.ldtk`: a whole pack in one file, by the editor's schema of version 1.5.3."""
