"""Results for people and for other systems: text, tables, pictures and exports."""
