"""The public classes and functions, which `certify` itself exports."""
