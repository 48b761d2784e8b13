"""Any level seen from above, for play, menus and the lab."""
