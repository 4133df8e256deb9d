"""The part of the SDK that runs only in the sandbox, where the WIT's bindings are `wit_world`."""
