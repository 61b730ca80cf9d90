"""Files in: data sheets."""
