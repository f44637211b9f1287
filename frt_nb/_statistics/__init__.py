"""How extreme is a draw? Each module holds one kind of statistic."""
