"""Options and columns, checked and coded."""
