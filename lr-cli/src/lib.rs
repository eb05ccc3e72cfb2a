//! The lr command: check, explore and import LR grammars.
