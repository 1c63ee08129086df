"""The records that checks leave, and the algebra and trial functions that they share."""
