"""Put results into the reader's folder, and touch no file of theirs."""
