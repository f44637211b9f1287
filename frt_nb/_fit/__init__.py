"""The three engines that turn assignments into estimates, behind one interface."""
