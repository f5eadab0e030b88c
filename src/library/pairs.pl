% Pairs: Key-Value terms.
