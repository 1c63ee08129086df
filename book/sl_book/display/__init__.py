"""What a chapter shows: computed prose, tables and plots."""
