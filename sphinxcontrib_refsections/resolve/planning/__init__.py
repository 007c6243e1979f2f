"""The passes over the whole project: which list prints which entry, in what order, under what label."""
