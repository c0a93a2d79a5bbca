"""An independent checker for certificates of reflectivity."""
